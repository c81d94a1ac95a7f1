import { setting, type ValuesOf } from '@dragline/core';
import { withTraits } from '@dragline/core/internal';

export const changeSettings = {
  /**
   * The folder that stores the state of the last good run. If it is set, a crawl exports only the items that are new,
   * changed or gone.
   */
  CHANGES_DIR: setting.realCrawlOnly(setting.optional(setting.string())),
  /** The field or fields that identify an item from one run to the next. */
  CHANGES_KEY: setting.realCrawlOnly(setting.list([], setting.string())),
  /**
   * Fields that are exported but not compared. A path such as `offers.views` names a field of a nested object, or of
   * each object in a list.
   */
  CHANGES_IGNORE_FIELDS: setting.realCrawlOnly(setting.list([], setting.string())),
  /** Whether `CHANGES_DIR` has any effect. If it is off, every item is exported and the stored state is not changed. */
  CHANGES_ENABLED: withTraits(setting.boolean(true), {
    onlyFor: 'real-crawl',
    // Even if a flag gives CHANGES_DIR, because every item that is not on the inspected page would count as gone.
    whenInspecting: false,
  }),
  /**
   * Whether the feeds also get corrections: items that undo a change which an unsuccessful run exported and which
   * no longer holds. SQL tables always get them.
   */
  CHANGES_EXPORT_CORRECTIONS: setting.realCrawlOnly(setting.boolean(false)),
  /** Whether pages are cached in `CHANGES_DIR`, and downloaded again only if the server says that they have changed. */
  CHANGES_CACHE: setting.realCrawlOnly(setting.boolean(true)),
  /** Whether a cached page is used without revalidation if its `lastmod` in the sitemap has not changed. */
  CHANGES_TRUST_LASTMOD: setting.realCrawlOnly(setting.boolean(false)),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof changeSettings> {}
}
