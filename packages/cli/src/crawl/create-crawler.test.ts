import { Spider, setting } from '@dragline/core';
import { defaultPlugins } from 'dragline';
import { createCrawler } from './create-crawler.js';

// This module has a top-level await, which CommonJS lacks. No test here loads a user's file in this process.
jest.mock('../modules/compile.js', () => ({}));

const context = { version: '1.0.0', plugins: async () => defaultPlugins(), home: import.meta.url };
const ownPlugin = {
  name: 'own',
  settings: { QUEUE_URL: setting.realCrawlOnly(setting.string()), FEED_URI: setting.optional(setting.string()) },
};
const ALWAYS = { USER_AGENT: 'books', COLOUR: 'red' };
const PIPELINES = { FILES_STORE: 'files', IMAGES_STORE: 'images', ITEM_PIPELINES: {} };
const REAL_CRAWL = { FEEDS: { 'books.csv': {} }, FEED_URI: 'a.csv', QUEUE_URL: 'q', CLOSESPIDER_COST: 5 };

class Books extends Spider {
  customSettings = { ...ALWAYS, ...PIPELINES };

  validate() {
    this.customSettings = { ...this.customSettings, ...REAL_CRAWL, JOBDIR: 'job' };
  }
}

test.each([
  [undefined, { ...ALWAYS, ...PIPELINES, ...REAL_CRAWL, JOBDIR: 'job' }],
  [{}, ALWAYS],
  [{ keepsPipelines: true }, { ...ALWAYS, ...PIPELINES }],
])("with the isolation %j, the spider's settings in force are %j", async (isolation, expected) => {
  const { settings } = await createCrawler(Books, {}, context, { isolation, plugins: [ownPlugin] });
  const names = Object.keys(settings.toJSON()).filter((name) => settings.getPriority(name) === 'spider');
  expect(names.sort()).toEqual(Object.keys(expected).sort());
});

test('a crawl that inspects has its reports off, and still obeys its flags', async () => {
  const flags = { output: ['page.jl'], set: { STATS_DUMP: 'true', CHANGES_DIR: 'changes' } };
  const options = { isolation: { isInspecting: true }, settings: { SUMMARY_ENABLED: true, REPORT_FILE: 'r.json' } };
  const values = (await createCrawler(Books, flags, context, options)).settings.toJSON();
  expect(values).toMatchObject({ STATS_DUMP: true, SUMMARY_ENABLED: false, CHANGES_ENABLED: false, REPORT_FILE: null });
  expect(Object.keys(values.FEEDS)).toEqual(['page.jl']);
});
