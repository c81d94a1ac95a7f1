import type { Settings } from '../settings/settings.js';
import { settingsWithTrait } from '../settings/traits.js';

/** The schemes that a scraped URL may have, and those that a redirect may lead to. */
export function linkSchemesOf(settings: Settings): { links: ReadonlySet<string>; redirects: ReadonlySet<string> } {
  const isSet = (name: string) => settings.getPriority(name) !== 'default';
  const links = new Set(settings.get('ALLOWED_LINK_SCHEMES'));
  if (isSet('ALLOWED_LINK_SCHEMES')) return { links, redirects: links };

  // Following a link to a stranger's server would send that server the user's password.
  for (const [name, schemes] of settingsWithTrait(settings, 'passwordFor')) {
    if (!isSet(name)) continue;
    for (const scheme of schemes) links.delete(scheme);
  }
  return { links, redirects: new Set(['http', 'https']) };
}
