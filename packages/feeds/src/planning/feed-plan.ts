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

/** Other names for a format, with the options that they imply. A name in `FEED_EXPORTERS` comes first. */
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
  /** Each is 0 where there is no limit. */
  readonly batch: { readonly items: number; readonly bytes: number; readonly seconds: number } | undefined;
}

/** The feeds of `FEEDS` and `FEED_URI`. Throws a `SettingsError` for one that cannot work. */
export async function planFeeds(crawler: Crawler): Promise<FeedPlan[]> {
  const { settings } = crawler;
  const feeds = { ...settings.get('FEEDS') };
  const single = settings.get('FEED_URI');
  if (single !== null) {
    const format = settings.get('FEED_FORMAT') ?? formatOfExtension(crawler, single) ?? aliasOf(single) ?? 'jsonlines';
    feeds[single] = { format, ...feeds[single] };
  }

  const plans: FeedPlan[] = [];
  for (const [uri, options] of Object.entries(feeds)) plans.push(await planFeed(crawler, uri, options));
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
  const isBatched = (hasBatchLimit || hasFormatLimit) && uri !== (await template.expand(2));
  if (hasBatchLimit && !isBatched) {
    const advice = 'Put %(batch_id)d or %(batch_time)s in it.';
    throw new SettingsError(`Every batch of the feed ${template.shown} would have the same name. ${advice}`);
  }
  template.namesOverflow = hasFormatLimit && !isBatched;

  const postProcessors = await buildPostProcessors(crawler, uri, options);
  const typeAfterProcessing = postProcessors.at(-1) instanceof GzipPlugin ? 'application/gzip' : undefined;
  return {
    template,
    format,
    exporter,
    exporterOptions: { ...implied, ...exporterOptions(crawler, options) },
    contentType: postProcessors.length > 0 ? typeAfterProcessing : exporter.contentType,
    accepts: await buildFilter(crawler, options),
    postProcessors,
    overwrite: options.overwrite ?? !['', 'file'].includes(storageScheme(uri)),
    storeEmpty: options.store_empty ?? settings.get('FEED_STORE_EMPTY'),
    batch: isBatched ? batch : undefined,
  };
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
  // Programs from before these formats were built in rely on FEED_FORMAT for such a name.
  const isLateAddition = ['rss', 'sitemap'].includes(extension) && !(extension in settings.get('FEED_EXPORTERS'));
  if (isLateAddition && settings.get('FEED_FORMAT') !== null) return undefined;
  return exportersOf(crawler).has(extension) ? extension : undefined;
}

function aliasOf(uri: string): string | undefined {
  return ALIASES.has(extensionOf(uri)) ? extensionOf(uri) : undefined;
}

async function chooseExporter(
  crawler: Crawler,
  { shown }: UriTemplate,
  uri: string,
  options: FeedOptions,
): Promise<{ format: string; exporter: ExporterClass; implied: object | undefined }> {
  const exporters = exportersOf(crawler);
  const fallback = crawler.settings.get('FEED_FORMAT') ?? (storageScheme(uri) === 'stdout' ? 'jsonl' : undefined);
  const named = options.format ?? formatOfExtension(crawler, uri) ?? fallback ?? aliasOf(uri);
  if (named === undefined) {
    const advice = `Give it the option format, or write -o URI:FORMAT. ${listChoices('', exporters)}`;
    throw new SettingsError(`The extension of the feed ${shown} names no format. ${advice}`);
  }
  const alias = exporters.has(named) ? undefined : ALIASES.get(named.toLowerCase());
  const format = alias?.format ?? named;
  const exporter = exporters.get(exporters.has(format) ? format : format.toLowerCase());
  if (exporter === null)
    throw new SettingsError(`FEED_EXPORTERS disables the format "${format}" of the feed ${shown}.`);
  if (!exporter) {
    throw new SettingsError(`The feed ${shown} has an unknown format "${format}". ${listChoices(format, exporters)}`);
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

async function buildFilter(crawler: Crawler, options: FeedOptions): Promise<FeedPlan['accepts']> {
  const classes = await Promise.all((options.item_classes ?? []).map(loadComponent));
  const given = await loadFunction<ComponentClass<ItemFilter> | ItemFilter['accepts']>(options.item_filter);
  const filter = given && (isClass(given) ? await buildComponent(given, crawler, options) : { accepts: given });
  if (classes.length === 0) return filter && ((item) => filter.accepts(item));
  return (item) => classes.some((type) => item instanceof type) && (filter ? filter.accepts(item) : true);
}

function isClass(value: ComponentClass<ItemFilter> | ItemFilter['accepts']): value is ComponentClass<ItemFilter> {
  // Only a class has a prototype that cannot be assigned to.
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

async function loadFunction<F>(value: F | string | undefined): Promise<F | undefined> {
  return typeof value === 'string' ? ((await loadComponent(value)) as F) : value;
}
