import type { Settings, SettingValues } from '../settings/settings.js';

/** The schemes that a scraped URL may have, and those that a redirect may lead to. */
export function linkSchemesOf(settings: Settings): { links: ReadonlySet<string>; redirects: ReadonlySet<string> } {
  const isSet = (name: keyof SettingValues) => settings.getPriority(name) !== 'default';
  const links = new Set(settings.get('ALLOWED_LINK_SCHEMES'));
  if (isSet('ALLOWED_LINK_SCHEMES')) return { links, redirects: links };

  // Following a link to a stranger's server would send that server the user's password.
  // Core declares that setting, so that this holds for any FTP handler, with or without the FTP plugin.
  if (isSet('FTP_PASSWORD')) {
    links.delete('ftp');
    links.delete('ftps');
  }
  return { links, redirects: new Set(['http', 'https']) };
}
