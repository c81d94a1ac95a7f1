import type { Plugin } from '@dragline/core';
import {
  CsvItemExporter,
  JsonItemExporter,
  JsonLinesItemExporter,
  MarshalItemExporter,
  ParquetItemExporter,
  PickleItemExporter,
  PprintItemExporter,
  RssItemExporter,
  SitemapItemExporter,
  XlsxItemExporter,
  XmlItemExporter,
} from '@dragline/exporters';
import {
  FileFeedStorage,
  FTPFeedStorage,
  GCSFeedStorage,
  S3FeedStorage,
  StdoutFeedStorage,
} from '@dragline/feed-storages';
import { FeedExporter } from './feed-exporter.js';
import { feedSettings } from './settings.js';

/** Lets a crawl write its items to the feeds named in `FEEDS`. */
export function feeds(): Plugin {
  return {
    name: 'feeds',
    settings: feedSettings,
    defaults: {
      EXTENSIONS_BASE: { feedexport: { use: FeedExporter, order: 500 } },
      FEED_EXPORTERS_BASE: {
        json: JsonItemExporter,
        jsonlines: JsonLinesItemExporter,
        jsonl: JsonLinesItemExporter,
        jl: JsonLinesItemExporter,
        csv: CsvItemExporter,
        xml: XmlItemExporter,
        rss: RssItemExporter,
        sitemap: SitemapItemExporter,
        parquet: ParquetItemExporter,
        xlsx: XlsxItemExporter,
        marshal: MarshalItemExporter,
        pickle: PickleItemExporter,
        pprint: PprintItemExporter,
      },
      FEED_STORAGES_BASE: {
        '': FileFeedStorage,
        file: FileFeedStorage,
        stdout: StdoutFeedStorage,
        ftp: FTPFeedStorage,
        ftps: FTPFeedStorage,
        s3: S3FeedStorage,
        gs: GCSFeedStorage,
      },
    },
  };
}
