import { loadParse5 } from '../../lazy.js';
import { type Name, NO_NAME } from '../../tree/names.js';
import { ATTRIBUTE, NO_NODE, type NodeId, TEXT, VERBATIM } from '../../tree/rows.js';
import type { Tree } from '../../tree/tree.js';
import { TreeBuilder } from '../../tree/tree-builder.js';
import { maxRepeatedNodes } from '../parse5.js';
import { NOT_OPEN, OpenElements } from './open-elements.js';
import { Scanner } from './scanner.js';
import { BUTTON, CONTROL, FOREIGN, SCOPE, type Tag, Tags } from './tags.js';

/** The state of one parse, with the steps that the rules have in common. */
export class Page {
  readonly builder: TreeBuilder;
  readonly tags: Tags;
  readonly scanner: Scanner;
  readonly open: OpenElements;
  doctype = '';
  /** The form whose end tag is still to come. Another cannot start before that. */
  form: NodeId = NO_NODE;
  isInSelect = false;
  #forms = 0;
  #isQuirky: boolean | undefined;
  readonly #lateAttributes = new Map<NodeId, Map<Name, [start: number, stop: number]>>();

  constructor(source: Buffer) {
    this.builder = new TreeBuilder('html', source);
    this.tags = Tags.for(this.builder.names);
    this.scanner = new Scanner(source, this.tags);
    // Well below parse5's limit, which is counted in characters.
    this.open = new OpenElements(this.builder, this.tags.named('#nothing'), maxRepeatedNodes(source.length / 4));
  }

  /** Opens an element with the current token's attributes. */
  insert(tag: Tag): NodeId {
    const { attributeCount, attributeNames, valueStarts, valueStops } = this.scanner;
    const node = this.open.push(tag);
    if (tag.flags & CONTROL && this.form !== NO_NODE) this.builder.setFormNumber(node, this.#forms);
    const language = tag.flags & FOREIGN;
    for (let index = 0; index < attributeCount; index++) {
      const name = language ? this.tags.foreignAttribute(attributeNames[index], language) : attributeNames[index];
      this.builder.addBytes(ATTRIBUTE, name, valueStarts[index], valueStops[index]);
    }
    return node;
  }

  insertEmpty(tag: Tag): void {
    this.insert(tag);
    this.open.pop();
  }

  /** Opens a form that gets every control up to its end tag, even if other markup closes it before that. */
  insertForm(tag: Tag): void {
    this.form = this.insert(tag);
    this.builder.setFormNumber(this.form, ++this.#forms);
  }

  insertForeign(tag: Tag, language: number): void {
    this.insert(this.tags.foreign(tag, language));
    if (this.scanner.selfClosing) this.open.pop();
  }

  insertRawText(tag: Tag): void {
    this.insert(tag);
    if (tag.text === 'textarea') this.scanner.skipNewline();
    this.scanner.readRawText();
    this.addToken(tag.text === 'title' || tag.text === 'textarea' ? TEXT : TEXT | VERBATIM);
    this.open.pop();
  }

  /** Adds the current text or comment. */
  addToken(kind: number): void {
    this.builder.addBytes(kind, NO_NAME, this.scanner.start, this.scanner.stop);
  }

  /** A second `<html>` or `<body>` adds its attributes to the first. An image in the head is enough to cause that. */
  repeatRoot(tag: Tag): void {
    if (this.isInTemplate()) return;
    const { attributeCount, attributeNames, valueStarts, valueStops } = this.scanner;
    const root = this.open.nodeAt(tag.text === 'html' ? 1 : 2);
    const late = this.#lateAttributes.get(root) ?? new Map();
    this.#lateAttributes.set(root, late);
    for (const [index, name] of attributeNames.slice(0, attributeCount).entries()) {
      if (!late.has(name)) late.set(name, [valueStarts[index], valueStops[index]]);
    }
  }

  finish(): Tree {
    for (const [root, late] of this.#lateAttributes) {
      for (const name of this.builder.attributeNames(root)) late.delete(name);
      for (const [name, [start, stop]] of late) this.builder.addLateAttribute(root, name, start, stop);
    }
    return this.builder.finish();
  }

  findParagraph(): number {
    return this.open.find(this.tags.p, SCOPE | BUTTON);
  }

  closeParagraph(): void {
    this.open.close(this.findParagraph());
  }

  isInTemplate(): boolean {
    return this.open.find(this.tags.named('template'), 0) !== NOT_OPEN;
  }

  /** Whether the doctype selects quirks mode. This rarely matters, so parse5 is asked when it does. */
  isQuirky(): boolean {
    this.#isQuirky ??= !/^<!doctype html>$/i.test(this.doctype) && loadParse5().parse(this.doctype).mode === 'quirks';
    return this.#isQuirky;
  }
}
