import { checkChoice, checkOption, ExportError } from './errors.js';
import type { ExportFile, OldExport } from './export-file.js';
import { type EncodingClues, isBlank, type OldText, readOldText } from './old-text.js';
import { isRecord, simplify } from './plain-value.js';
import { TextEncoding } from './text-encoding.js';

/** What an item's class declares about a field, in its static `fields`. Empty for the fields of a plain object. */
export interface ExportedField {
  readonly serializer?: (value: never) => unknown;
  readonly [key: string]: unknown;
}

/** The options that every exporter has. */
export interface ItemExporterOptions {
  /** The fields to export, in order; as an object, each with the name to give it. By default, all. */
  fieldsToExport?: readonly string[] | Readonly<Record<string, string>> | null;
  /** Whether to export the declared or listed fields that an item lacks. */
  exportEmptyFields?: boolean;
  /** By default UTF-8, though JSON then escapes all but ASCII. */
  encoding?: string | null;
  /** Spaces for each level of JSON and XML. `0`, the default, is one item a line; `null` is one line in all. */
  indent?: number | null;
  /** Called when data is altered or left out. By default, `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

/** What an exporter must remember in order to go on with a file. It survives `JSON.stringify`. */
export type ExporterState = Readonly<Record<string, unknown>>;

export const BASE_OPTIONS = ['fieldsToExport', 'exportEmptyFields', 'encoding', 'indent', 'onWarning'];

/** Items may have scraped text for keys, and so any number of them. Spreadsheets take this many columns. */
export const MAX_COLUMNS = 16_384;

const MAX_WARNINGS = 100;
const NO_METADATA: ExportedField = Object.freeze({});

/** The fields to export: each one's key in the item, and its name in the export. */
type Selection = readonly (readonly [key: string, name: string])[];

/**
 * Turns items into bytes. Await {@link startExporting}, {@link exportItem} for each item, then {@link finishExporting}.
 *
 * @example
 * ```ts
 * class TitlesExporter extends BaseItemExporter {
 *   exportItem(item: object) {
 *     const fields = Object.fromEntries(this.getSerializedFields(item));
 *     return this.write(`${fields.title}\n`);
 *   }
 * }
 *
 * const settings = { FEED_EXPORTERS: { txt: TitlesExporter }, FEEDS: { 'titles.txt': {} } };
 * ```
 */
export abstract class BaseItemExporter {
  /** Whether a file is valid after every item, so that a feed may write to it directly. */
  static readonly isAppendOnly: boolean = false;
  /** Whether nothing reaches a file that has no `rewrite`, such as stdout, until the export finishes. */
  static readonly isWrittenAtEnd: boolean = false;
  /** The media type that storages record. */
  static readonly contentType: string = 'application/octet-stream';
  /** @internal If a class defines this itself, any other option is refused. A user's subclass may have its own. */
  protected static readonly optionNames: readonly string[] = BASE_OPTIONS;

  readonly file: ExportFile;
  /** As the option. It may be set until the export starts. */
  fieldsToExport: readonly string[] | Readonly<Record<string, string>> | null;
  /** As the option. It may be set until the export starts. */
  exportEmptyFields: boolean;
  readonly encoding: string | null;
  readonly indent: number | null;
  /** @internal */
  protected textEncoding: TextEncoding;
  /** Tells `onWarning` of data that was altered or left out. */
  protected readonly warn: (message: string) => void;
  /** The selection that was made from `fieldsToExport`. It is made again if that is assigned another value. */
  #selection: { readonly of: object; readonly pairs: Selection | undefined } | undefined;
  readonly #warned = new Set<string>();
  #needsBom: boolean;

  constructor(file: ExportFile, options: ItemExporterOptions = {}) {
    if (Object.hasOwn(new.target, 'optionNames')) refuseUnknown(options, new.target.optionNames, new.target.name);
    const { fieldsToExport = null, exportEmptyFields = false, encoding = null, indent = 0 } = options;
    const names = Object.values(fieldsToExport ?? []);
    const areNames = typeof fieldsToExport === 'object' && names.every((name) => typeof name === 'string');
    const areDistinct = new Set(names).size === names.length;
    checkOption('fieldsToExport', fieldsToExport, areNames && areDistinct, 'distinct names');
    checkChoice('exportEmptyFields', exportEmptyFields, [true, false]);
    checkOption('encoding', encoding, encoding === null || typeof encoding === 'string', 'a name');
    checkOption('indent', indent, indent === null || Number.isInteger(indent), 'a whole number or null');

    this.file = file;
    this.fieldsToExport = names.length > 0 ? fieldsToExport : null;
    this.exportEmptyFields = exportEmptyFields;
    this.encoding = encoding;
    this.indent = indent;
    this.textEncoding = new TextEncoding(encoding ?? 'utf-8');
    this.warn = options.onWarning ?? ((message) => process.emitWarning(message));
    this.#needsBom = this.textEncoding.hasMark;
  }

  /** Writes what comes before the items. */
  startExporting(): unknown {
    return undefined;
  }

  /** Writes one item. If it throws, the built-in exporters have written nothing, and can go on with the next. */
  abstract exportItem(item: object): unknown;

  /**
   * For a format with a size limit: why the file can take no further item, once that is so, as in "a sitemap holds at
   * most 50,000 URLs". A feed then starts its next batch.
   */
  whyFull?(): string | undefined;

  /** Writes what comes after the items. The file stays open. */
  finishExporting(): unknown {
    return undefined;
  }

  /** In place of {@link startExporting}: adds to a finished export. By default, a second export follows the first. */
  appendExporting(_old: OldExport): unknown {
    this.#needsBom = false;
    return this.startExporting();
  }

  /** The state that goes with the bytes written so far. */
  checkpoint(): ExporterState {
    return { needsMark: this.#needsBom, encoding: this.textEncoding.name };
  }

  /** In place of {@link startExporting}: goes on with a file that holds just what it held at a {@link checkpoint}. */
  resumeExporting(state: ExporterState): void {
    this.#needsBom = state.needsMark === true;
    if (typeof state.encoding === 'string') this.textEncoding = new TextEncoding(state.encoding);
  }

  /** The value to export for a field: by default, what its `serializer` makes of it. `name` is the exported name. */
  serializeField(field: ExportedField, _name: string, value: unknown): unknown {
    return field.serializer ? field.serializer(value as never) : value;
  }

  /** The names and values to export, after `fieldsToExport` and {@link serializeField}. A missing value is `null`. */
  protected getSerializedFields(item: object, includeEmpty = this.exportEmptyFields): [name: string, value: unknown][] {
    const { fieldsToExport } = this;
    if (!fieldsToExport) return this.serializeFields(item, includeEmpty);
    if (this.#selection?.of !== fieldsToExport) this.#selection = { of: fieldsToExport, pairs: select(fieldsToExport) };
    return this.serializeFields(item, includeEmpty, this.#selection.pairs);
  }

  /** @internal Like {@link getSerializedFields}, with a choice of fields other than `fieldsToExport`. By default, all. */
  protected serializeFields(
    item: object,
    includeEmpty: boolean,
    selection?: Selection,
  ): [name: string, value: unknown][] {
    const declared = declaredFields(item);
    const values = simplify(item, 'item');
    if (!isRecord(values)) throw new ExportError('UNEXPORTABLE_ITEM', 'An item must be an object with named fields.');

    const fields: [string, unknown][] = [];
    if (!selection && !declared) {
      for (const key of Object.keys(values)) fields.push([key, this.serializeField(NO_METADATA, key, values[key])]);
      return fields;
    }
    for (const [key, name] of selection ?? selectAll(includeEmpty ? { ...declared, ...values } : values)) {
      const field = (declared && Object.hasOwn(declared, key) && declared[key]) || NO_METADATA;
      // A getter of the item's class counts, but not what every object inherits.
      const isSet = Object.hasOwn(values, key) || (key in values && !(key in Object.prototype));
      if (isSet) fields.push([name, this.serializeField(field, name, values[key])]);
      else if (includeEmpty) fields.push([name, null]);
    }
    return fields;
  }

  /** Writes text in the exporter's encoding, after a byte order mark if one is due. */
  protected write(text: string): unknown {
    const bytes = this.textEncoding.encode(this.#needsBom ? `\ufeff${text}` : text);
    this.#needsBom = false;
    return this.file.write(bytes);
  }

  /** @internal Warns once for each field. `outcome` ends a sentence that begins with its name. */
  protected warnOfField(name: string, outcome: string): void {
    if (this.#warned.has(name) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(name);
    this.warn(`The field ${JSON.stringify(name)} ${outcome}`);
  }

  /**
   * Reads both ends of an old file, and switches this exporter to its encoding. If the file is blank, it is emptied
   * instead, and the result is `undefined`.
   * @internal
   */
  protected adoptOldText(old: OldExport, clues: EncodingClues = {}): OldText | undefined {
    if (isBlank(old)) {
      old.truncate(0);
      return undefined;
    }
    const text = readOldText(old, this.encoding === null ? undefined : this.textEncoding, clues);
    this.textEncoding = text.encoding;
    this.#needsBom = false;
    return text;
  }
}

/** The static `fields` of an item's class. */
export function declaredFields(item: object): Readonly<Record<string, ExportedField>> | undefined {
  const fields: unknown = Object.getPrototypeOf(item)?.constructor?.fields;
  return isRecord(fields) ? (fields as Record<string, ExportedField>) : undefined;
}

function select(fields: NonNullable<ItemExporterOptions['fieldsToExport']>): Selection | undefined {
  const pairs: Selection = Array.isArray(fields) ? fields.map((name) => [name, name]) : Object.entries(fields);
  return pairs.length > 0 ? pairs : undefined;
}

function selectAll(fields: object): Selection {
  return Object.keys(fields).map((key) => [key, key]);
}

function refuseUnknown(options: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new ExportError('INVALID_OPTION', `${owner} has no option "${unknown}". It has ${known.join(', ')}.`);
}
