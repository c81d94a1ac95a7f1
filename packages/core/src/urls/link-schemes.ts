import type { Settings } from '../settings/settings.js';

/** The default of `ALLOWED_LINK_SCHEMES`. */
export const WEB_SCHEMES: readonly string[] = ['http', 'https', 'ftp', 'ftps', 'data'];

/** The schemes that a scraped URL may have, and those that a redirect may lead to. */
export function linkSchemesOf(settings: Settings): { links: ReadonlySet<string>; redirects: ReadonlySet<string> } {
  const isSet = (name: string) => (settings.getPriority(name) ?? 'default') !== 'default';
  if (isSet('ALLOWED_LINK_SCHEMES')) {
    const chosen = new Set(settings.getList('ALLOWED_LINK_SCHEMES').map(String));
    return { links: chosen, redirects: chosen };
  }
  // A link to a stranger's FTP server would be answered with the password.
  const links = WEB_SCHEMES.filter((scheme) => !(scheme.startsWith('ftp') && isSet('FTP_PASSWORD')));
  return { links: new Set(links), redirects: new Set(['http', 'https']) };
}
