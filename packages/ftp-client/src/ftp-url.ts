import { FtpError } from './ftp-error.js';
import { fromWire, toWire } from './names.js';

/** The parts of an `ftp:` or `ftps:` URL, with their escapes undone. */
export interface FtpUrl {
  readonly host: string;
  readonly port: number;
  /** Whether the scheme is `ftps`. */
  readonly secure: boolean;
  readonly user: string | undefined;
  readonly password: string | undefined;
  /** Absolute. */
  readonly path: string;
}

/** Takes a URL apart. Throws an `FtpError` if it is not FTP, or if it would smuggle in a second command. */
export function parseFtpUrl(url: string | URL): FtpUrl {
  const parsed = typeof url === 'string' ? URL.parse(url) : url;
  if (!parsed?.hostname || !/^ftps?:$/.test(parsed.protocol)) {
    throw new FtpError(
      'INVALID_URL',
      'an FTP URL looks like ftp://host/path; in a password, write # as %23, / as %2F and ? as %3F',
    );
  }
  // FTP has no queries, so a bare `?` belongs to the name. The type code is RFC 1738's; all our transfers are binary.
  const path = (parsed.pathname + parsed.search).replace(/;type=[aid]$/i, '') || '/';
  return {
    host: parsed.hostname.replace(/^\[|\]$/g, '').toLowerCase(),
    port: Number(parsed.port || 21),
    secure: parsed.protocol === 'ftps:',
    user: parsed.username ? unescapePart(parsed.username) : undefined,
    password: parsed.password ? unescapePart(parsed.password) : undefined,
    path: path.split('/').map(unescapePart).join('/'),
  };
}

/** A listed name as one segment of a URL's path. */
export function escapeFtpName(name: string): string {
  return toWire(name).replace(
    /[^\w.~!$&'()*+,=@-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

/** Returns text that is safe as a command's argument, and throws on any other. */
export function checkArgument(text: string): string {
  if (!/[\r\n\0]/.test(text)) return text;
  throw new FtpError('INVALID_URL', 'FTP cannot carry a line break or NUL in a path, user name or password');
}

function unescapePart(part: string): string {
  const bytes = part.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return checkArgument(fromWire(bytes));
}
