import './meta.js';

export { CrawlSpider } from './crawl/crawl-spider.js';
export { Rule, type RuleOptions } from './crawl/rule.js';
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
export { CSVFeedSpider } from './readers/csv/csv-feed-spider.js';
export { type CsvIterOptions, type CsvRow, csviter } from './readers/csv/csviter.js';
export { JsonFeedSpider } from './readers/json/json-feed-spider.js';
export { XMLFeedSpider } from './readers/xml/xml-feed-spider.js';
export { type XmlIterOptions, xmliter } from './readers/xml/xmliter.js';
export type { SitemapEntry } from './sitemap/read-sitemap.js';
export { SitemapSpider } from './sitemap/sitemap-spider.js';
