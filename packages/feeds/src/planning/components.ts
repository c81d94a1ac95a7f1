import { buildComponent, type Component, type Crawler, SettingsError, suggestName } from '@dragline/core';
import type { BaseItemExporter } from '@dragline/exporters';
import { type FeedStorage, FeedStorageError, redactStorageUri, storageScheme } from '@dragline/feed-storages';

/** The exporters of a crawl, by format. One that is disabled is `null`. */
export function exportersOf({ settings }: Crawler): Map<string, Component<BaseItemExporter> | null> {
  return new Map(Object.entries({ ...settings.get('FEED_EXPORTERS_BASE'), ...settings.get('FEED_EXPORTERS') }));
}

/** The advice to follow an error that says that `name` is unknown: a near match, or else all the choices. */
export function listChoices(name: string, components: ReadonlyMap<string, unknown>): string {
  const known = [...components.keys()].filter((key) => key && components.get(key));
  const meant = suggestName(name, known);
  return meant ? `Did you mean ${meant}?` : `Choose from ${known.join(', ')}.`;
}

/** Builds the storage that `FEED_STORAGES` names for a URI's scheme. */
export async function buildStorage(crawler: Crawler, uri: string, contentType?: string): Promise<FeedStorage> {
  const { settings } = crawler;
  const storages = new Map(Object.entries({ ...settings.get('FEED_STORAGES_BASE'), ...settings.get('FEED_STORAGES') }));
  const scheme = storageScheme(uri);
  const storage = storages.get(scheme);
  if (storage === null) {
    throw new SettingsError(`FEED_STORAGES disables the scheme "${scheme}" of the feed ${redactStorageUri(uri)}.`);
  }
  if (!storage) {
    const hint = `${listChoices(scheme, storages)} For a file with a colon in its name, start with ./`;
    throw new SettingsError(`No storage takes the scheme "${scheme}" of the feed ${redactStorageUri(uri)}. ${hint}`);
  }
  try {
    return await buildComponent(storage, crawler, uri, { contentType });
  } catch (error) {
    throw error instanceof FeedStorageError && error.code === 'INVALID_URI' ? new SettingsError(error.message) : error;
  }
}
