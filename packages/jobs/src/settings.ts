import { setting, type ValuesOf } from '@dragline/core';

export const jobSettings = {
  /** The folder in which a crawl keeps its progress, so that the same command resumes after a stop or a kill. */
  JOBDIR: setting.realCrawlOnly(setting.optional(setting.string())),
  /** Seconds after which a job that has run to its end starts afresh, even if it failed. 0 is at once; unset, never. */
  JOBDIR_FORGET_AFTER: setting.optional(setting.number(0)),
  /** Seconds between commits, and so about how much work a kill undoes. */
  JOBDIR_COMMIT_INTERVAL: setting.number(0.5, { max: 86_400 }),
  /** Seconds after which commits stop waiting for a callback, and record what it has yielded so far. */
  JOBDIR_SLOW_CALLBACK: setting.number(60, { min: 0.01 }),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof jobSettings> {}
}
