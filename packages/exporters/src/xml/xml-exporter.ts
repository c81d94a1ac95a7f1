import { BASE_OPTIONS, type ItemExporterOptions } from '../base-exporter.js';
import { checkOption } from '../errors.js';
import type { ExportFile } from '../export-file.js';
import { cacheNames } from '../name-cache.js';
import { isRecord, type PlainValue, scalarText, toPlain } from '../plain-value.js';
import { characterReference } from '../text-encoding.js';
import { STRUCTURE_OPTIONS, type XmlBuilder, type XmlStructureOptions } from './xml-builder.js';
import { XmlDocumentExporter } from './xml-document.js';
import { xmlName, xmlText } from './xml-text.js';

export interface XmlExporterOptions extends ItemExporterOptions, XmlStructureOptions {
  /** By default `item`. */
  itemElement?: string;
  /** By default `items`. */
  rootElement?: string;
}

/**
 * Writes an XML document with an element for each item, each field and each `<value>` of a list.
 *
 * @example
 * ```ts
 * const exporter = new XmlItemExporter(process.stdout, { rootElement: 'books', itemElement: 'book' });
 * await exporter.startExporting();
 * await exporter.exportItem({ title: 'Dune' });
 * await exporter.finishExporting();
 * // <?xml version="1.0" encoding="utf-8"?>
 * // <books>
 * // <book><title>Dune</title></book>
 * // </books>
 * ```
 */
export class XmlItemExporter extends XmlDocumentExporter {
  static override readonly contentType: string = 'application/xml';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [
    ...BASE_OPTIONS,
    ...STRUCTURE_OPTIONS,
    'itemElement',
    'rootElement',
  ];
  readonly itemElement: string;
  readonly rootElement: string;
  /** Only for attributes, namespaces and CDATA. Without them, joining strings makes the same bytes much faster. */
  readonly #builder: XmlBuilder | undefined;
  readonly #step = ' '.repeat(Math.max(0, this.indent ?? 0));
  readonly #afterField = this.#step ? '\n' : '';
  readonly #tags = cacheNames((field) => {
    const name = this.#name(field);
    return { open: `<${name}>`, close: `</${name}>${this.#afterField}` };
  });

  constructor(file: ExportFile, options: XmlExporterOptions = {}) {
    super(file, options);
    const { itemElement = 'item', rootElement = 'items', attributePrefix = null, namespaces, cdata = false } = options;
    const isStructured = attributePrefix !== null || namespaces !== undefined || cdata !== false;
    this.#builder = isStructured ? this.createXmlBuilder(options, 'items') : undefined;
    for (const [option, name] of Object.entries({ itemElement, rootElement })) {
      const written = this.#builder?.name(String(name)) ?? this.#name(String(name));
      checkOption(option, name, written === name, 'an XML name');
    }
    this.itemElement = itemElement;
    this.rootElement = rootElement;
  }

  /** @internal A subclass may set `rootElement` after this constructor. */
  protected get enclosingElements(): readonly string[] {
    return [this.rootElement];
  }

  /** @internal */
  protected xmlHeader(): string {
    return this.xmlPrologue(this.#builder);
  }

  exportItem(item: object): unknown {
    if (this.#builder) return this.write(this.buildXmlItem(this.#builder, this.itemElement, this.xmlFieldsOf(item)));
    const margin = this.#step + this.#step;
    let xml = `${this.#step}<${this.itemElement}>${this.#afterField}`;
    for (const [name, value] of this.getSerializedFields(item)) {
      xml += this.#element(name, toPlain(value, name), margin);
    }
    xml += `${this.#step}</${this.itemElement}>${this.xmlLineEnd}`;
    return this.write(this.textEncoding.substitute(xml, characterReference));
  }

  #element(name: string, value: PlainValue, margin: string): string {
    const { open, close } = this.#tags(name);
    if (typeof value === 'string') return margin + open + xmlText(value) + close;

    const inner = margin + this.#step;
    let children = this.#afterField;
    if (Array.isArray(value)) {
      for (const element of value) children += this.#element('value', element, inner);
    } else if (isRecord(value)) {
      for (const key of Object.keys(value)) children += this.#element(key, value[key], inner);
    } else {
      return margin + open + scalarText(value) + close;
    }
    return margin + open + children + margin + close;
  }

  /** A character that the encoding lacks becomes `_`, because a name cannot hold a character reference. */
  #name(text: string): string {
    return xmlName(this.textEncoding.substitute(text, () => '_'));
  }
}
