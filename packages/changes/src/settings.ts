import { setting, type ValuesOf } from '@dragline/core';
import { withTraits } from '@dragline/core/internal';

export const changeSettings = {
  /** The folder that remembers the last good run. With it, a crawl exports only what is new, changed or gone. */
  CHANGES_DIR: setting.realCrawlOnly(setting.optional(setting.string())),
  /** The field or fields that identify an item from one run to the next. */
  CHANGES_KEY: setting.realCrawlOnly(setting.list([], setting.string())),
  /** Fields that are exported but not compared. `offers.views` names one within a nested object, or a list of them. */
  CHANGES_IGNORE_FIELDS: setting.realCrawlOnly(setting.list([], setting.string())),
  /** Whether `CHANGES_DIR` has any effect. If not, every item is exported and the state is left alone. */
  CHANGES_ENABLED: withTraits(setting.boolean(true), {
    onlyFor: 'real-crawl',
    // Even if a flag gives CHANGES_DIR, because every item that is not on the inspected page would count as gone.
    whenInspecting: false,
  }),
  /** Whether the feeds also get the corrections that undo the changes of a run that did not count. SQL tables always do. */
  CHANGES_EXPORT_CORRECTIONS: setting.realCrawlOnly(setting.boolean(false)),
  /** Whether pages are kept in `CHANGES_DIR`, and downloaded again only if the server says that they have changed. */
  CHANGES_CACHE: setting.realCrawlOnly(setting.boolean(true)),
  /** Whether a kept page is used without asking the server, if its `lastmod` in the sitemap is the same as before. */
  CHANGES_TRUST_LASTMOD: setting.realCrawlOnly(setting.boolean(false)),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof changeSettings> {}
}
