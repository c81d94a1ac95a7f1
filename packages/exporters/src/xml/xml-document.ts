import { BaseItemExporter, type ExporterState } from '../base-exporter.js';
import { cannotAppend } from '../errors.js';
import type { OldExport } from '../export-file.js';
import { toPlain } from '../plain-value.js';
import { type Namespaces, XmlBuilder, type XmlFields, type XmlStructureOptions, type XmlStyle } from './xml-builder.js';

const DECLARATION = /^\s*<\?xml[^>]*encoding=["']([^"']*)/;
const ROOT_TAG = /^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*<([^>]*)>/s;
const NAMESPACE = /\sxmlns(?::([^\s=]+))?\s*=\s*(["'])(.*?)\2/g;

/** What the XML formats share: a declaration, open elements around the items, and the namespaces of the root. */
export abstract class XmlDocumentExporter extends BaseItemExporter {
  static override readonly contentType: string = 'application/xml';
  /** @internal The elements around the items, from the outside in. */
  protected abstract get enclosingElements(): readonly string[];
  /** @internal What follows the header and each item. */
  protected readonly xmlLineEnd = this.indent === null ? '' : '\n';
  /** The namespaces that the root declares. If an old file lacks some of ours, each item declares those itself. */
  #declared: Namespaces = {};

  override startExporting(): unknown {
    return this.write(this.xmlHeader());
  }

  override finishExporting(): unknown {
    const margin = (depth: number) => ' '.repeat(Math.max(0, this.indent ?? 0) * depth);
    const endTags = this.enclosingElements.map((name, depth) => `${margin(depth)}</${name}>`);
    return this.write(endTags.reverse().join(this.xmlLineEnd));
  }

  override appendExporting(old: OldExport): unknown {
    const text = this.adoptOldText(old, { declaredIn: (head) => DECLARATION.exec(head)?.[1] ?? 'utf-8' });
    if (!text) return this.startExporting();
    const endTags = this.enclosingElements.map((name) => `</${name.replaceAll('.', '\\.')}\\s*>\\s*`);
    // An inner end tag is indented, and its indentation is cut off with it.
    const indentation = this.enclosingElements.length > 1 ? ' *' : '';
    const footer = new RegExp(`${indentation}${endTags.reverse().join('')}$`).exec(text.tail)?.[0];
    if (!footer) throw cannotAppend(`It is not a whole <${this.enclosingElements[0]}> document.`);

    const declarations = [...(ROOT_TAG.exec(text.head)?.[1] ?? '').matchAll(NAMESPACE)];
    this.#declared = Object.fromEntries(declarations.map(([, prefix = '', , uri]) => [prefix, uri]));
    return old.truncate(old.size - this.textEncoding.encode(footer).length);
  }

  override checkpoint(): ExporterState {
    const hasNamespaces = Object.keys(this.#declared).length > 0;
    return { ...super.checkpoint(), ...(hasNamespaces && { namespaces: this.#declared }) };
  }

  override resumeExporting(state: ExporterState): void {
    super.resumeExporting(state);
    this.#declared = (state.namespaces as Namespaces | undefined) ?? {};
  }

  /** @internal All that comes before the first item. */
  protected abstract xmlHeader(): string;

  /** @internal */
  protected createXmlBuilder(options: XmlStructureOptions, dialect: XmlStyle['dialect']): XmlBuilder {
    return new XmlBuilder(options, {
      dialect,
      indent: this.indent,
      encoding: () => this.textEncoding,
      warnOfField: (name, outcome) => this.warnOfField(name, outcome),
    });
  }

  /** @internal The XML declaration and the root's start tag. */
  protected xmlPrologue(builder: XmlBuilder | undefined, attributes = ''): string {
    // No parser knows Python's name for UTF-8 with a byte order mark.
    const encoding = this.textEncoding.name.replace(/[-_]?sig$/i, '');
    const [root] = this.enclosingElements;
    this.#declared = builder?.namespaces ?? {};
    const declarations = builder?.opening(root, [], 0, this.#declared).slice(`<${root}`.length) ?? '>';
    return `<?xml version="1.0" encoding="${encoding}"?>\n<${root}${attributes}${declarations}${this.xmlLineEnd}`;
  }

  /** @internal */
  protected xmlFieldsOf(item: object): XmlFields {
    return this.getSerializedFields(item).map(([name, value]) => [name, toPlain(value, name)]);
  }

  /** @internal One item's element, and the end of its line. */
  protected buildXmlItem(builder: XmlBuilder, name: string, fields: XmlFields): string {
    const undeclared = Object.entries(builder.namespaces).filter(([prefix, uri]) => this.#declared[prefix] !== uri);
    const depth = this.enclosingElements.length;
    return builder.element(name, fields, depth, Object.fromEntries(undeclared)) + this.xmlLineEnd;
  }
}
