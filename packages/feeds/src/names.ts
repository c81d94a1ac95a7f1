import { unescape as percentDecode } from 'node:querystring';
import { toError } from '@dragline/core';

/** An error's message, to be continued. */
export function reasonOf(thrown: unknown): string {
  return toError(thrown).message.replace(/[.\s]+$/, '');
}

/** A name for a local copy of what a URI names. It holds nothing of the URI's login. */
export function fileNameOf(uri: string): string {
  const name = /[^/\\:@]*$/.exec(percentDecode(uri))?.[0] ?? '';
  return name.replace(/^\.+|[^\p{L}\p{N}.-]/gu, '_').slice(-60) || 'feed';
}

/** The first free path among those with the suffixes `''`, `.2`, `.3` and so on. `create` must fail with EEXIST. */
export async function claimName(
  pathOf: (suffix: string) => string,
  create: (path: string) => Promise<unknown>,
): Promise<string> {
  for (let number = 1; ; number++) {
    const path = pathOf(number === 1 ? '' : `.${number}`);
    try {
      await create(path);
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
