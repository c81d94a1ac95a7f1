import type { SettingDefinition } from './definitions.js';
import type { Settings } from './settings.js';

/**
 * What a definition tells other packages about its setting. They look for a trait instead of a name, so none of them
 * needs to know which plugins exist.
 */
export interface SettingTraits {
  /** The setting is a password that any server with one of these URL schemes would be sent. */
  readonly passwordFor?: readonly string[];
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
