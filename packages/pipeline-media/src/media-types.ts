import { createRequire } from 'node:module';
import { posix } from 'node:path';

/** These are never kept. A web server would run such a file, and in a URL they name the program and not its output. */
const SCRIPTS = /^\.(php\d?|phtml|phar|aspx?|jsp|cgi|pl)$/i;

/** The media type that a file name implies. */
export function mediaTypeOf(name: string): string | undefined {
  const mimeTypes: typeof import('mime-types') = createRequire(import.meta.url)('mime-types');
  return mimeTypes.lookup(posix.extname(name)) || undefined;
}

/** The extension in a URL's path, with its dot, if it is that of a known kind of file. */
export function extensionOf(url: string): string {
  const { pathname } = new URL(url);
  const extension = posix.extname(pathname);
  return mediaTypeOf(pathname) && !SCRIPTS.test(extension) ? extension : '';
}
