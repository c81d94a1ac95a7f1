import './meta.js';

export { CrawlSpider } from './crawl/crawl-spider.js';
export { Rule, type RuleOptions } from './crawl/rule.js';
export { CSVFeedSpider } from './feeds/csv-feed-spider.js';
export { type CsvIterOptions, type CsvRow, csviter } from './feeds/csviter.js';
export { JsonFeedSpider } from './feeds/json-feed-spider.js';
export { XMLFeedSpider } from './feeds/xml-feed-spider.js';
export { type XmlIterOptions, xmliter } from './feeds/xmliter.js';
export { IGNORED_EXTENSIONS } from './links/ignored-extensions.js';
export { type Link, LinkExtractor, type LinkExtractorOptions } from './links/link-extractor.js';
export { ItemLoader, type ItemLoaderOptions, type LoaderStep } from './loader/item-loader.js';
export {
  Compose,
  Identity,
  Join,
  type LoaderContext,
  MapCompose,
  type Processor,
  TakeFirst,
} from './loader/processors.js';
export type { SitemapEntry } from './sitemap/read-sitemap.js';
export { SitemapSpider } from './sitemap/sitemap-spider.js';
