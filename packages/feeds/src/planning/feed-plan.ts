import { homedir } from 'node:os';
import {
  buildComponent,
  type ComponentClass,
  type Crawler,
  type Item,
  loadComponent,
  type MaybePromise,
  SettingsError,
} from '@dragline/core';
import { camelCase } from '@dragline/core/internal';
import type { BaseItemExporter } from '@dragline/exporters';
import { storageScheme } from '@dragline/feed-storages';
import { GzipPlugin, type PostProcessor } from '../delivery/postprocessing.js';
import { exportersOf, listChoices } from './components.js';
import type { FeedOptions, ItemFilter, UriParams } from './feed-options.js';
import { UriTemplate } from './uri-template.js';

type ExporterClass = ComponentClass<BaseItemExporter> &
  Partial<Pick<typeof BaseItemExporter, 'contentType' | 'isAppendOnly' | 'isWrittenAtEnd'>>;

/** Other names for a format, with the options that they imply. A name in `FEED_EXPORTERS` takes precedence. */
const ALIASES = new Map([
  ['ndjson', { format: 'jsonlines', options: {} }],
  ['tsv', { format: 'csv', options: { delimiter: '\t' } }],
]);

/** All that the settings say of one feed, checked and loaded. It holds no state of the crawl. */
export interface FeedPlan {
  readonly template: UriTemplate;
  readonly format: string;
  readonly exporter: ExporterClass;
  readonly exporterOptions: Readonly<Record<string, unknown>>;
  readonly contentType: string | undefined;
  readonly accepts: ((item: Item) => MaybePromise<boolean>) | undefined;
  readonly postProcessors: readonly PostProcessor[];
  readonly overwrite: boolean;
  readonly storeEmpty: boolean;
  /** The limits of one file, each 0 where there is none. It is `undefined` for a feed that is not cut into batches. */
  readonly batch: { readonly items: number; readonly bytes: number; readonly seconds: number } | undefined;
}

/** The feeds of `FEEDS` and `FEED_URI`. Throws a `SettingsError` for one that cannot work. */
export async function planFeeds(crawler: Crawler): Promise<FeedPlan[]> {
  const { settings } = crawler;
  const feeds = { ...settings.get('FEEDS') };
  const uri = settings.get('FEED_URI');
  if (uri !== null) {
    const format = settings.get('FEED_FORMAT') ?? formatOfExtension(crawler, uri) ?? aliasOf(uri) ?? 'jsonlines';
    feeds[uri] = { format, ...feeds[uri] };
  }

  const plans: FeedPlan[] = [];
  for (const [given, options] of Object.entries(feeds)) plans.push(await planFeed(crawler, given, options));
  return plans;
}

async function planFeed(crawler: Crawler, given: string, options: FeedOptions): Promise<FeedPlan> {
  const { settings } = crawler;
  const text = given === '-' || given === '/dev/stdout' ? 'stdout:' : expandHome(given);
  const uriParams = options.uri_params === undefined ? settings.get('FEED_URI_PARAMS') : options.uri_params;
  const template = new UriTemplate(text, crawler.spider, await loadFunction<UriParams>(uriParams ?? undefined));
  const uri = await template.expand(1);

  const batch = {
    items: options.batch_item_count ?? settings.get('FEED_EXPORT_BATCH_ITEM_COUNT'),
    bytes: options.batch_byte_count ?? settings.get('FEED_EXPORT_BATCH_BYTE_COUNT'),
    seconds: options.batch_seconds ?? settings.get('FEED_EXPORT_BATCH_SECONDS'),
  };
  const { format, exporter, implied } = await chooseExporter(crawler, template, uri, options);
  const hasBatchLimit = Object.values(batch).some(Boolean);
  const hasFormatLimit = exporter.prototype?.whyFull !== undefined;
  // A feed can be cut into batches only if its URI gives each one a different name.
  const isBatched = (hasBatchLimit || hasFormatLimit) && uri !== (await template.expand(2));
  if (hasBatchLimit && !isBatched) {
    const advice = 'Put %(batch_id)d or %(batch_time)s in it.';
    throw new SettingsError(`Every batch of the feed ${template.displayUri} would have the same name. ${advice}`);
  }
  template.usesOverflowFiles = hasFormatLimit && !isBatched;

  const postProcessors = await buildPostProcessors(crawler, uri, options);
  const isLocal = ['', 'file'].includes(storageScheme(uri));
  return {
    template,
    format,
    exporter,
    exporterOptions: { ...implied, ...exporterOptions(crawler, options) },
    contentType: contentTypeOf(exporter, postProcessors),
    accepts: await buildFilter(crawler, options),
    postProcessors,
    overwrite: options.overwrite ?? !isLocal,
    storeEmpty: options.store_empty ?? settings.get('FEED_STORE_EMPTY'),
    batch: isBatched ? batch : undefined,
  };
}

/** After a post-processor of the user's own, the type is unknown. */
function contentTypeOf(exporter: ExporterClass, postProcessors: readonly PostProcessor[]): string | undefined {
  if (postProcessors.length === 0) return exporter.contentType;
  return postProcessors.at(-1) instanceof GzipPlugin ? 'application/gzip' : undefined;
}

/** A shell leaves `~` alone in quotes and after `=`, and a settings file has no shell. */
function expandHome(uri: string): string {
  return /^~[/\\]/.test(uri) ? homedir() + uri.slice(1) : uri;
}

function extensionOf(uri: string): string {
  return /\.(\w+)$/.exec(uri.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

function formatOfExtension(crawler: Crawler, uri: string): string | undefined {
  const { settings } = crawler;
  const extension = extensionOf(uri);
  // These two formats were not in the first release, where FEED_FORMAT decided for such an extension. It still does.
  const isLateAddition = ['rss', 'sitemap'].includes(extension) && !(extension in settings.get('FEED_EXPORTERS'));
  if (isLateAddition && settings.get('FEED_FORMAT') !== null) return undefined;
  return exportersOf(crawler).has(extension) ? extension : undefined;
}

function aliasOf(uri: string): string | undefined {
  return ALIASES.has(extensionOf(uri)) ? extensionOf(uri) : undefined;
}

async function chooseExporter(
  crawler: Crawler,
  { displayUri }: UriTemplate,
  uri: string,
  options: FeedOptions,
): Promise<{ format: string; exporter: ExporterClass; implied: object | undefined }> {
  const exporters = exportersOf(crawler);
  const fallback = crawler.settings.get('FEED_FORMAT') ?? (storageScheme(uri) === 'stdout' ? 'jsonl' : undefined);
  const named = options.format ?? formatOfExtension(crawler, uri) ?? fallback ?? aliasOf(uri);
  if (named === undefined) {
    const advice = `Give it the option format, or write -o URI:FORMAT. ${listChoices('', exporters)}`;
    throw new SettingsError(`The extension of the feed ${displayUri} names no format. ${advice}`);
  }
  const alias = exporters.has(named) ? undefined : ALIASES.get(named.toLowerCase());
  const format = alias?.format ?? named;
  const exporter = exporters.get(exporters.has(format) ? format : format.toLowerCase());
  if (exporter === null) {
    throw new SettingsError(`FEED_EXPORTERS disables the format "${format}" of the feed ${displayUri}.`);
  }
  if (!exporter) {
    throw new SettingsError(
      `The feed ${displayUri} has an unknown format "${format}". ${listChoices(format, exporters)}`,
    );
  }
  return { format, exporter: await loadComponent(exporter), implied: alias?.options };
}

function exporterOptions({ settings }: Crawler, options: FeedOptions): Record<string, unknown> {
  const {
    fields = settings.get('FEED_EXPORT_FIELDS'),
    encoding = settings.get('FEED_EXPORT_ENCODING'),
    indent = settings.get('FEED_EXPORT_INDENT'),
  } = options;
  const more = Object.entries(options.item_export_kwargs ?? {}).map(([key, value]) => [camelCase(key), value]);
  return { fieldsToExport: fields, encoding, indent, ...Object.fromEntries(more) };
}

async function buildPostProcessors(crawler: Crawler, uri: string, options: FeedOptions): Promise<PostProcessor[]> {
  const steps = options.postprocessing ?? (/\.gz$/i.test(uri) ? ['gzip'] : []);
  return Promise.all(steps.map((step) => buildComponent(step === 'gzip' ? GzipPlugin : step, crawler, options)));
}

/** Combines `item_classes` and `item_filter` into one test. Returns `undefined` if the feed takes every item. */
async function buildFilter(crawler: Crawler, options: FeedOptions): Promise<FeedPlan['accepts']> {
  const classes = await Promise.all((options.item_classes ?? []).map(loadComponent));
  const given = await loadFunction<ComponentClass<ItemFilter> | ItemFilter['accepts']>(options.item_filter);
  let filter: ItemFilter | undefined;
  if (given) filter = isClass(given) ? await buildComponent(given, crawler, options) : { accepts: given };
  if (classes.length === 0 && !filter) return undefined;

  return (item) => {
    if (classes.length > 0 && !classes.some((type) => item instanceof type)) return false;
    return filter ? filter.accepts(item) : true;
  };
}

function isClass(value: ComponentClass<ItemFilter> | ItemFilter['accepts']): value is ComponentClass<ItemFilter> {
  // Only a class has a prototype that cannot be assigned to.
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

async function loadFunction<F>(value: F | string | undefined): Promise<F | undefined> {
  return typeof value === 'string' ? ((await loadComponent(value)) as F) : value;
}
