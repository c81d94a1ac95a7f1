import type { Settings, SettingsInit } from './settings.js';
import { settingsWithTrait } from './traits.js';

/**
 * How a crawl that is not the project's real one, such as that of `dragline fetch`, is kept apart from it. Otherwise a
 * look at one page would empty the project's feeds, and use up the requests of its paused job.
 */
export interface Isolation {
  /** Whether the item pipelines still run. */
  readonly keepsPipelines?: boolean;
  /** Whether the command prints a result of its own, which reports on the crawl would bury. */
  readonly isInspecting?: boolean;
}

/** The values that an isolated crawl takes from a project or a spider. `settings` has the definitions. */
export function valuesForIsolatedCrawl(values: SettingsInit, settings: Settings, isolation: Isolation): SettingsInit {
  const leftOut = settingsWithTrait(settings, 'onlyFor');
  const families = settingsWithTrait(settings, 'family');
  const prefixes: string[] = [];
  for (const [name, onlyFor] of leftOut) {
    const prefix = families.get(name);
    if (onlyFor === 'pipelines' && isolation.keepsPipelines) leftOut.delete(name);
    else if (prefix !== undefined) prefixes.push(prefix);
  }

  const isKept = (name: string) => !leftOut.has(name) && !prefixes.some((prefix) => name.startsWith(prefix));
  return Object.fromEntries(Object.entries(values).filter(([name]) => isKept(name)));
}

/** The values that the definitions ask for in a crawl that only inspects. */
export function valuesForInspecting(settings: Settings): SettingsInit {
  return Object.fromEntries(settingsWithTrait(settings, 'whenInspecting'));
}
