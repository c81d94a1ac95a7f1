import type { SettingDefinition } from './definitions.js';
import type { Settings } from './settings.js';

/**
 * What a definition tells other packages about its setting. They look for a trait instead of a name, so none of them
 * needs to know which plugins exist.
 */
export interface SettingTraits {
  /**
   * An isolated crawl ignores the value that the project or the spider gives. `real-crawl` is for a setting by which a
   * crawl stores something, resumes from something stored, or is monitored or limited. `pipelines` is for one that
   * turns an item pipeline on.
   */
  readonly onlyFor?: 'real-crawl' | 'pipelines';
  /** A prefix. Every setting that starts with it shares this one's `onlyFor`, including those of the user's own. */
  readonly family?: string;
  /** The value in a crawl that only inspects, whatever the project or the spider gives. A flag still overrides it. */
  readonly whenInspecting?: unknown;
  /** The setting is a path. In a project it is relative to this folder, which is given from the project's root. */
  readonly relativeTo?: string;
  /** A crawl with this setting on skips pages that still exist, so an item that it misses may not be gone. */
  readonly makesCrawlPartial?: boolean;
}

/** Adds traits to a definition. */
export function withTraits<T>(definition: SettingDefinition<T>, traits: SettingTraits): SettingDefinition<T> {
  return { ...definition, traits: { ...definition.traits, ...traits } };
}

/** The declared settings that have a trait, by name, each with its value of that trait. */
export function settingsWithTrait<Trait extends keyof SettingTraits>(
  settings: Settings,
  trait: Trait,
): Map<string, NonNullable<SettingTraits[Trait]>> {
  const found = new Map<string, NonNullable<SettingTraits[Trait]>>();
  for (const [name, traits] of settings.traits()) {
    const value = traits[trait];
    if (value !== undefined && value !== null) found.set(name, value);
  }
  return found;
}
