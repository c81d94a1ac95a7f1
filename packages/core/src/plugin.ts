import type { SettingDefinition } from './settings/definitions.js';
import type { Settings, SettingsInit } from './settings/settings.js';

/**
 * What a package adds to a crawl. Everything that it does, it does through settings.
 *
 * @example
 * ```ts
 * class Timestamp implements ItemPipeline {
 *   processItem(item: Item) {
 *     return { ...item, scrapedAt: new Date() };
 *   }
 * }
 *
 * const timestamps: Plugin = {
 *   name: 'timestamps',
 *   defaults: { ITEM_PIPELINES_BASE: { timestamp: { use: Timestamp, order: 300 } } },
 * };
 *
 * await crawl(Books, { plugins: [timestamps] });
 * ```
 */
export interface Plugin {
  readonly name: string;
  /** The settings that it declares. Their types go into `SettingValues` by declaration merging. */
  readonly settings?: Readonly<Record<string, SettingDefinition<unknown>>>;
  /** Values at the `plugin` priority, such as its entries in the `*_BASE` maps. */
  readonly defaults?: SettingsInit;
  /** Runs once every source of settings has been read, to set values that depend on others or to refuse a mix. */
  configure?(settings: Settings): void;
}
