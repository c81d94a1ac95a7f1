import { DEBIAN_PACKAGES, startNginx, tempDir } from '@dragline/testing';

export const MANUALS = [
  { name: 'postgresql-doc-15 x4', root: DEBIAN_PACKAGES['postgresql-doc-15'], copies: 4, isXhtml: true },
  { name: 'python3.11-doc', root: DEBIAN_PACKAGES['python3.11-doc'], copies: 1, isXhtml: false },
];

/** Serves a folder several times over from one nginx, and returns the URL of each copy's first page. */
export async function serveCopies(root: string, copies: number): Promise<string[]> {
  const mounts = Array.from({ length: copies }, (_, index) => `/copy${index + 1}/`);
  const locations = mounts.map((mount) => `location ${mount} { alias ${root}/; }`);
  const { url } = await startNginx(`root ${tempDir()}; ${locations.join(' ')}`);
  return mounts.map((mount) => `${url}${mount}index.html`);
}
