import { resolve } from 'node:path';

/** What an SQL URL names. */
export interface SqlAddress {
  readonly dialect: 'sqlite' | 'postgres';
  /** What the driver is given: an absolute path, or the URL. */
  readonly location: string;
  /** Its name for messages, with no password. */
  readonly label: string;
  /** Every form in which the URL's password could turn up. */
  readonly secrets: readonly string[];
}

/** Its error messages are written to follow the words "SQL_URL", and never contain the URL. */
export function parseSqlUrl(given: unknown): SqlAddress {
  const text = typeof given === 'string' ? given : '';
  const path = /^sqlite:(?:\/\/)?(.+)$/is.exec(text)?.[1];
  if (path?.endsWith(':memory:')) throw new Error('must name a file, as a database in memory ends with the crawl');
  if (path) return { dialect: 'sqlite', location: resolve(path), label: resolve(path), secrets: [] };
  if (!/^postgres(ql)?:\/\//i.test(text)) throw new Error('must be sqlite:PATH or postgres://USER@HOST/DATABASE');

  // The host may be left out, for a socket or for PGHOST.
  const url = URL.parse(text.replace('@/', '@localhost/'));
  if (!url || hasUnescapedPassword(url)) {
    throw new Error('is not a valid URL. In a password, write / as %2F, ? as %3F and # as %23');
  }
  const host = url.searchParams.get('host') ?? (url.host || 'localhost');
  const secrets = [url.password, decode(url.password), ...url.searchParams.getAll('password')].filter(Boolean);
  return { dialect: 'postgres', location: text, label: `PostgreSQL at ${host}${url.pathname}`, secrets };
}

/** After a bare `/`, `?` or `#` in a password, its rest is parsed as another part of the URL, and would be shown. */
function hasUnescapedPassword({ hash, pathname, search }: URL): boolean {
  return hash !== '' || pathname.includes('@') || (search.includes('@') && pathname === '');
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
