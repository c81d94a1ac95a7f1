import { unescape as percentDecode } from 'node:querystring';
import { toError } from '@dragline/core';

const MAX_NAME_LENGTH = 60;

/** An error's message without its full stop, for use within a sentence. */
export function reasonOf(thrown: unknown): string {
  return toError(thrown).message.replace(/[.\s]+$/, '');
}

/** A safe name for a local copy of the file that a URI names. It holds nothing of the URI's login. */
export function fileNameOf(uri: string): string {
  const lastSegment = /[^/\\:@]*$/.exec(percentDecode(uri))?.[0] ?? '';
  const safeName = lastSegment.replace(/^\.+|[^\p{L}\p{N}.-]/gu, '_');
  return safeName.slice(-MAX_NAME_LENGTH) || 'feed';
}

/**
 * Creates a file at the first free path among those with the suffixes `''`, `.2`, `.3` and so on, and returns that
 * path. `create` must fail with EEXIST if the path is taken.
 */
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
