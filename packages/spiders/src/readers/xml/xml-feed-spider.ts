import { type Response, SettingsError, type SpiderOutput } from '@dragline/core';
import { Selector } from '@dragline/selectors';
import { DataFileSpider, type ReaderReport } from '../data-file-spider.js';
import { openXmlFile, type XmlIterOptions, xmliter } from './xmliter.js';

/**
 * A spider that hands each element of one name in an XML file to {@link parseNode}.
 *
 * @example
 * ```ts
 * export default class News extends XMLFeedSpider {
 *   name = 'news';
 *   startUrls = ['https://news.example/rss.xml'];
 *   itertag = 'item';
 *
 *   parseNode(_response: Response, node: Selector) {
 *     return { title: node.xpath('title/text()').get(), link: node.xpath('link/text()').get() };
 *   }
 * }
 * ```
 */
export class XMLFeedSpider extends DataFileSpider<Selector> {
  /** The name of the elements, as the file writes it or with a prefix from {@link namespaces}. */
  itertag = 'item';
  /** `iternodes` parses one node at a time. `xml` and `html` build the whole document, so queries can leave a node. */
  iterator = 'iternodes';
  /** Namespace URIs by prefix, for {@link itertag} and for queries on the nodes. */
  namespaces: Readonly<Record<string, string>> = {};

  override validate(): void {
    super.validate();
    if (Array.isArray(this.namespaces)) {
      throw new SettingsError("A spider's namespaces are an object, such as { atom: 'http://www.w3.org/2005/Atom' }.");
    }
    if (['iternodes', 'xml', 'html'].includes(this.iterator)) return;
    throw new SettingsError(`A spider's iterator is iternodes, xml or html, not "${this.iterator}".`);
  }

  /** Handles one element. */
  parseNode(_response: Response, _node: Selector): SpiderOutput {
    throw new SettingsError(`${this.constructor.name} needs a parseNode(response, node) method.`);
  }

  /** @internal */
  protected override *readEntries(response: Response, { onWarning }: ReaderReport): Iterable<Selector> {
    const options = { namespaces: this.namespaces, encoding: this.encoding, onWarning };
    const nodes =
      this.iterator === 'iternodes' ? xmliter(response, this.itertag, options) : this.#select(response, options);
    let isEmpty = true;
    for (const node of nodes) {
      isEmpty = false;
      yield node;
    }
    if (isEmpty) onWarning(`The feed has no <${this.itertag}> element. Is "itertag" right?`);
  }

  /** @internal */
  protected override parseEntry(response: Response, node: Selector): SpiderOutput {
    return this.parseNode(response, node);
  }

  #select(response: Response, options: XmlIterOptions): Iterable<Selector> {
    const { itertag, namespaces } = this;
    const type = this.iterator === 'html' ? 'html' : 'xml';
    const root = new Selector([...openXmlFile(response, options).chunks].join(''), { type, namespaces });
    const hasKnownPrefix = itertag.includes(':') && Object.hasOwn(namespaces, itertag.split(':')[0]);
    if (hasKnownPrefix) return root.xpath(`//${itertag}`);
    const tag = type === 'html' ? itertag.toLowerCase() : itertag;
    return root.xpath('//*[name() = $tag]', { variables: { tag } });
  }
}
