import { BASE_OPTIONS, type ItemExporterOptions } from '../base-exporter.js';
import { checkOption } from '../errors.js';
import type { ExportFile } from '../export-file.js';
import { isRecord, type PlainValue, toPlain } from '../plain-value.js';
import { parseMachineDate } from './machine-date.js';
import { STRUCTURE_OPTIONS, type XmlBuilder, type XmlFields, type XmlStructureOptions } from './xml-builder.js';
import { XmlDocumentExporter } from './xml-document.js';

export interface RssExporterOptions extends ItemExporterOptions, XmlStructureOptions {
  /** The elements that describe the feed. RSS requires these three, and has others, such as `language`. */
  channel?: { title: string; link: string; description: string; [element: string]: unknown };
}

const REQUIRED = ['title', 'link', 'description'];
const DATES = ['pubDate', 'lastBuildDate'];

/**
 * Writes an RSS 2.0 feed. Each field is an element of its `<item>`, a list repeats its element, and keys that begin
 * with `@` are attributes.
 */
export class RssItemExporter extends XmlDocumentExporter {
  static override readonly contentType: string = 'application/rss+xml';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [
    ...BASE_OPTIONS,
    ...STRUCTURE_OPTIONS,
    'channel',
  ];
  /** @internal */
  protected readonly enclosingElements = ['rss', 'channel'];
  readonly #builder: XmlBuilder;
  readonly #attributePrefix: string | null;
  readonly #channel: Readonly<Record<string, unknown>>;

  constructor(file: ExportFile, options: RssExporterOptions = {}) {
    super(file, options);
    const { attributePrefix = '@', channel = {} } = options;
    checkOption('channel', channel, isRecord(channel), 'an object with a title, a link and a description');
    this.#builder = this.createXmlBuilder({ ...options, attributePrefix }, 'standard');
    this.#attributePrefix = attributePrefix;
    this.#channel = channel;
  }

  /** @internal */
  protected xmlHeader(): string {
    const missing = REQUIRED.filter((name) => !this.#channel[name]);
    if (missing.length > 0) {
      this.warn(`RSS requires a ${missing.join(', a ')} in the option channel. Readers may refuse this feed.`);
    }
    const elements = Object.entries({ title: '', link: '', description: '', ...this.#channel });
    const fields = this.#inRssForm(elements.map(([name, value]) => [name, toPlain(value, name)]));
    const channel = this.#builder.opening('channel', fields, 1);
    return this.xmlPrologue(this.#builder, ' version="2.0"') + channel + this.xmlLineEnd;
  }

  exportItem(item: object): unknown {
    return this.write(this.buildXmlItem(this.#builder, 'item', this.#inRssForm(this.xmlFieldsOf(item))));
  }

  #inRssForm(fields: XmlFields): XmlFields {
    return fields.map(([name, value]) => {
      if (DATES.includes(name)) return [name, this.#date(name, value)];
      return [name, name === 'guid' ? this.#guid(value) : value];
    });
  }

  /** RSS takes the dates of RFC 822. */
  #date(name: string, value: PlainValue): PlainValue {
    const date = parseMachineDate(value);
    if (date) {
      const isIso8601 = /^\d{4}/.test(String(value));
      return isIso8601 ? date.toUTCString() : value;
    }
    if (value !== null) this.warnOfField(name, 'is not a date that readers know. Give it a Date.');
    return value;
  }

  /** Readers open a guid as a URL unless `isPermaLink` is false. */
  #guid(value: PlainValue): PlainValue {
    const isPlainId = typeof value !== 'object' && !/^https?:\/\//i.test(String(value));
    if (!isPlainId || this.#attributePrefix === null) return value;
    return { [`${this.#attributePrefix}isPermaLink`]: false, '#text': value };
  }
}
