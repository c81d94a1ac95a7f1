import { BASE_OPTIONS, type ExporterState, type ItemExporterOptions } from '../base-exporter.js';
import { ExportError } from '../errors.js';
import type { ExportFile, OldExport } from '../export-file.js';
import { type PlainValue, refuse } from '../plain-value.js';
import { parseMachineDate } from './machine-date.js';
import { STRUCTURE_OPTIONS, type XmlBuilder, type XmlFields, type XmlStructureOptions } from './xml-builder.js';
import { XmlDocumentExporter } from './xml-document.js';

export interface SitemapExporterOptions extends ItemExporterOptions, XmlStructureOptions {}

// The limits are those of sitemaps.org, with 50 MB read in its stricter, decimal sense.
const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const MAX_URLS = 50_000;
const MAX_BYTES = 50_000_000;
const MAX_URL_LENGTH = 2047;
/** A file is full once the largest entry might not fit, so that a feed knows before it has the next item. */
const MAX_ENTRY_BYTES = 1_000_000;
const FOOTER_BYTES = '</urlset>'.length;
const FREQUENCIES = ['always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never'];
const W3C_DATETIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d))?$/;

/** In the schema's order. `takes` describes the valid values, and `read` returns a valid one's text. */
const OPTIONAL_ELEMENTS: Readonly<Record<string, { takes: string; read(value: PlainValue): string | undefined }>> = {
  lastmod: {
    takes: 'a date',
    read(value) {
      const date = parseMachineDate(value);
      return date && (W3C_DATETIME.test(String(value)) ? String(value) : date.toISOString());
    },
  },
  changefreq: {
    takes: `one of ${FREQUENCIES.join(', ')}`,
    read: (value) => FREQUENCIES.find((name) => name === String(value).toLowerCase()),
  },
  priority: {
    takes: 'a number from 0 to 1',
    read: (value) => (/^(0|0?\.\d+|1(\.0+)?)$/.test(String(value)) ? String(value) : undefined),
  },
};

/**
 * Writes a sitemap from the fields `loc` (or `url`), `lastmod`, `changefreq` and `priority`, and those of the extensions
 * in `namespaces`, such as `image:image`.
 */
export class SitemapItemExporter extends XmlDocumentExporter {
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [...BASE_OPTIONS, ...STRUCTURE_OPTIONS];
  /** @internal */
  protected readonly enclosingElements = ['urlset'];
  readonly #builder: XmlBuilder;
  #urls = 0;
  #bytes = 0;

  constructor(file: ExportFile, options: SitemapExporterOptions = {}) {
    // The protocol allows UTF-8 alone, whatever the crawl's other feeds are in.
    super(file, { ...options, encoding: 'utf-8' });
    const { attributePrefix = '@', namespaces = {}, cdata } = options;
    this.#builder = this.createXmlBuilder(
      { attributePrefix, cdata, namespaces: { ...namespaces, '': NAMESPACE } },
      'standard',
    );
  }

  override whyFull(): string | undefined {
    if (this.#urls >= MAX_URLS) return 'a sitemap holds at most 50,000 URLs';
    return this.#bytes + MAX_ENTRY_BYTES + FOOTER_BYTES > MAX_BYTES ? 'a sitemap holds at most 50 MB' : undefined;
  }

  /** @internal */
  protected xmlHeader(): string {
    return this.#countBytes(this.xmlPrologue(this.#builder));
  }

  exportItem(item: object): unknown {
    const whyFull = this.whyFull();
    if (whyFull) throw new ExportError('UNEXPORTABLE_ITEM', `The file is full: ${whyFull}.`);
    const entry = this.buildXmlItem(this.#builder, 'url', this.#elementsOf(this.xmlFieldsOf(item)));
    if (Buffer.byteLength(entry) > MAX_ENTRY_BYTES) {
      throw new ExportError('UNEXPORTABLE_ITEM', 'Its sitemap entry is over 1 MB.');
    }
    this.#urls++;
    return this.write(this.#countBytes(entry));
  }

  override appendExporting(old: OldExport): unknown {
    // Both are read first, since appending cuts off the file's end tag.
    const urls = countUrls(old);
    const bytes = old.size;
    const result = super.appendExporting(old);
    this.#urls = urls;
    this.#bytes += bytes;
    return result;
  }

  override checkpoint(): ExporterState {
    return { ...super.checkpoint(), urls: this.#urls, bytes: this.#bytes };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    this.#urls = Number(state.urls);
    this.#bytes = Number(state.bytes);
  }

  #countBytes(xml: string): string {
    this.#bytes += Buffer.byteLength(xml);
    return xml;
  }

  #elementsOf(fields: XmlFields): XmlFields {
    const given = new Map(fields.filter(([, value]) => value !== null));
    const locField = given.has('url') && !given.has('loc') ? 'url' : 'loc';
    const elements: [string, PlainValue][] = [['loc', toLoc(locField, given.get(locField))]];

    for (const [name, { takes, read }] of Object.entries(OPTIONAL_ELEMENTS)) {
      const value = given.get(name);
      const text = value === undefined ? undefined : read(value);
      if (text !== undefined) elements.push([name, text]);
      else if (value !== undefined) this.warnOfField(name, `is left out where it is not ${takes}.`);
    }
    for (const [name, value] of given) {
      const prefix = /^([^:]+):/.exec(name)?.[1];
      if (prefix === undefined) {
        const isWritten = name === locField || Object.hasOwn(OPTIONAL_ELEMENTS, name);
        if (!isWritten) this.warnOfField(name, 'is left out: a sitemap has no such element.');
      } else if (Object.hasOwn(this.#builder.namespaces, prefix)) {
        elements.push([name, value]);
      } else {
        this.warnOfField(name, `is left out. To keep it, add "${prefix}" to namespaces.`);
      }
    }
    return elements;
  }
}

function toLoc(field: string, value: PlainValue | undefined): string {
  if (value === undefined) {
    throw new ExportError('UNEXPORTABLE_ITEM', 'A sitemap needs a field "loc" or "url" in each item.');
  }
  const url = typeof value === 'string' ? URL.parse(value) : null;
  if (!url || !/^https?:$/.test(url.protocol)) throw refuse(field, 'is not an absolute http: or https: URL');
  // A sitemap is public, so it must hold no login.
  url.username = '';
  url.password = '';
  // RFC 3986 allows fewer characters than browsers do.
  const afterOrigin = url.href.slice(url.origin.length);
  const loc = url.origin + afterOrigin.replace(/[[\]\\^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
  if (loc.length > MAX_URL_LENGTH) throw refuse(field, `is longer than a sitemap's ${MAX_URL_LENGTH} characters`);
  return loc;
}

/** A file that is over the limit is full whatever it holds, so no more than that is read. */
function countUrls(old: OldExport): number {
  const bytes = old.read(0, Math.min(old.size, MAX_BYTES));
  let count = 0;
  for (let at = bytes.indexOf('</url>'); at !== -1; at = bytes.indexOf('</url>', at + 1)) count++;
  return count;
}
