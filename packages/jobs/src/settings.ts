import { setting, type ValuesOf } from '@dragline/core';

export const jobSettings = {
  /** The folder in which a crawl saves its progress, so that the same command resumes it after a stop or a crash. */
  JOBDIR: setting.realCrawlOnly(setting.optional(setting.string())),
  /**
   * A job that has run to its end, even with failures, starts from scratch once this many seconds have passed. 0 means
   * on the next run. If it is not set, the job never restarts.
   */
  JOBDIR_FORGET_AFTER: setting.optional(setting.number(0)),
  /** The interval between commits, in seconds. A crash loses about this much work, which the next run repeats. */
  JOBDIR_COMMIT_INTERVAL: setting.number(0.5, { max: 86_400 }),
  /**
   * Once a callback has run for this many seconds, commits no longer wait for it, and record what it has yielded so
   * far.
   */
  JOBDIR_SLOW_CALLBACK: setting.number(60, { min: 0.01 }),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof jobSettings> {}
}
