import {
  type Component,
  componentSetting,
  type Item,
  type MaybePromise,
  type SettingDefinition,
  type Spider,
  setting,
} from '@dragline/core';
import type { PostProcessor } from '../delivery/postprocessing.js';

/** Chooses a feed's items. It is built with the feed's options. */
export interface ItemFilter {
  accepts(item: Item): MaybePromise<boolean>;
}

/** Changes or adds to the values that a feed's URI may name. */
export type UriParams = (
  params: Record<string, unknown>,
  spider: Spider,
) => MaybePromise<Record<string, unknown> | void>;

export type FeedFields = readonly string[] | Readonly<Record<string, string>>;

/** The options of one feed in `FEEDS`. */
export interface FeedOptions {
  /** A key of `FEED_EXPORTERS`. By default, the URI's extension. */
  format?: string;
  encoding?: string | null;
  /** The fields to export, in order; as an object, each with the name to give it. */
  fields?: FeedFields | null;
  indent?: number | null;
  store_empty?: boolean;
  /** Whether to replace an old file or add to it. By default a local file is added to, and a remote one replaced. */
  overwrite?: boolean;
  batch_item_count?: number;
  batch_byte_count?: number;
  batch_seconds?: number;
  /** Only instances of these classes are exported. */
  item_classes?: readonly Component<object>[];
  item_filter?: Component<ItemFilter> | ItemFilter['accepts'];
  /** More options for the exporter. */
  item_export_kwargs?: Readonly<Record<string, unknown>>;
  uri_params?: UriParams | string | null;
  /** What the file passes through, in order: `'gzip'`, or a class of your own. A URI in `.gz` implies gzip. */
  postprocessing?: readonly Component<PostProcessor>[];
  /** From 0 to 9. By default 6. */
  gzip_compresslevel?: number;
  /** A filter or post-processor of your own may have options too. */
  [own: string]: unknown;
}

const names = setting.list([], setting.string());
const renames = setting.record({}, setting.string());
const component = componentSetting.one<never>('');

export const fieldsSetting: SettingDefinition<FeedFields | null> = setting.optional(
  setting.custom<FeedFields>([], (value) => {
    const isList = Array.isArray(value) || (typeof value === 'string' && !value.startsWith('{'));
    return isList ? names.parse(value) : renames.parse(value);
  }),
);

export const indentSetting = setting.optional(setting.integer(0, { min: -Infinity, max: 100 }), 0);

export const uriParamsSetting = setting.optional(
  setting.custom<UriParams | string>('', (value) => {
    if (typeof value === 'function' || typeof value === 'string') return value as UriParams | string;
    throw new Error("must be a function, or a path such as './file.ts#export'");
  }),
);

const anyOptions = setting.record(
  {},
  setting.custom<unknown>(undefined, (value) => value),
);

const KNOWN = {
  format: setting.string(),
  encoding: setting.optional(setting.string()),
  fields: fieldsSetting,
  indent: indentSetting,
  store_empty: setting.boolean(false),
  overwrite: setting.boolean(false),
  batch_item_count: setting.integer(0),
  batch_byte_count: setting.integer(0),
  batch_seconds: setting.number(0, { max: 2_000_000 }),
  item_classes: setting.list([], component),
  item_filter: component,
  item_export_kwargs: anyOptions,
  uri_params: uriParamsSetting,
  postprocessing: setting.list([], component),
  gzip_compresslevel: setting.integer(6, { max: 9 }),
};
const knownOptions = setting.shape(KNOWN);

/** An unknown key is a mistake, unless the feed has code of the user's own that may read it. */
export const feedOptionsSetting = setting.custom<FeedOptions>({}, (value) => {
  const given = anyOptions.parse(value);
  if (!given.item_filter && !given.postprocessing) return knownOptions.parse(given);
  const known = Object.entries(given).filter(([key]) => Object.hasOwn(KNOWN, key));
  return { ...given, ...knownOptions.parse(Object.fromEntries(known)) };
});
