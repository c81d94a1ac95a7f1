import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes as Dom, html } from 'parse5';
import { loadParse5 } from '../lazy.js';
import { CONTROLS } from '../tree/forms.js';
import { NO_NAME } from '../tree/names.js';
import { ATTRIBUTE, COMMENT, TEXT } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { TreeBuilder } from '../tree/tree-builder.js';

/**
 * How many nodes a page may gain from formatting tags that it leaves open. HTML repeats them in every later
 * paragraph, so a small page can otherwise ask for billions.
 */
export const maxRepeatedNodes = (pageLength: number) => 10_000 + pageLength / 4;

/** A parsed document, with what only the parse can tell of its elements. */
interface Parsed {
  readonly document: Dom.Document;
  readonly impliedBodies: ReadonlySet<unknown>;
  readonly formNumbers: ReadonlyMap<unknown, number>;
}

/** Extends parse5's parser to record what {@link Parsed} needs. It is a function because parse5 loads on first use. */
function defineParser() {
  const parse5 = loadParse5();
  type Attachment = Parameters<InstanceType<typeof parse5.Parser<DefaultTreeAdapterMap>>['_attachElementToTree']>;

  return class extends parse5.Parser<DefaultTreeAdapterMap> implements Parsed {
    readonly impliedBodies = new Set<unknown>();
    readonly formNumbers = new Map<unknown, number>();
    forms = 0;
    repeatsLeft = 0;

    override _attachElementToTree(element: Dom.Element, location: Attachment[1], place: Attachment[2]): void {
      super._attachElementToTree(element, location, place);
      if (element.namespaceURI !== parse5.html.NS.HTML) return;
      if (this.formElement !== null) {
        if (CONTROLS.includes(element.tagName)) this.formNumbers.set(element, this.forms);
      } else if (element.tagName === 'form' && this.openElements.tmplCount === 0) {
        this.formNumbers.set(element, ++this.forms);
      }
    }

    override _insertFakeElement(tagName: string, tagId: html.TAG_ID): void {
      super._insertFakeElement(tagName, tagId);
      if (tagName === 'tbody') this.impliedBodies.add(this.openElements.current);
    }

    override _reconstructActiveFormattingElements(): void {
      if (this.repeatsLeft <= 0) return;
      const depth = this.openElements.stackTop;
      super._reconstructActiveFormattingElements();
      this.repeatsLeft -= this.openElements.stackTop - depth;
    }
  };
}

let Parser: ReturnType<typeof defineParser> | undefined;

/** Parses any page. This is the authority on what HTML means. */
export function parseWithParse5(text: string): Tree {
  Parser ??= defineParser();
  const parser = new Parser({ scriptingEnabled: false });
  parser.repeatsLeft = maxRepeatedNodes(text.length);
  parser.tokenizer.write(text, true);
  return flatten(parser, maxRepeatedNodes(text.length));
}

/** Converts parse5's objects to a tree. Past `maxRepeats` repeated attributes, repeated elements get none. */
function flatten({ document, impliedBodies, formNumbers }: Parsed, maxRepeats: number): Tree {
  const builder = new TreeBuilder('html');
  // The repeats of an element share its list of attributes.
  const seenLists = new Set<unknown>();
  let repeats = 0;
  // An explicit stack, as pages may nest deeper than the call stack. `undefined` closes an element.
  const stack: (Dom.ChildNode | undefined)[] = document.childNodes.toReversed();
  while (stack.length > 0) {
    const node = stack.pop();
    if (node === undefined) builder.closeElement();
    else if ('value' in node) builder.addString(TEXT, NO_NAME, node.value);
    else if ('data' in node) builder.addString(COMMENT, NO_NAME, node.data);
    else if ('tagName' in node) {
      const element = builder.openElement(builder.names.intern(node.tagName), impliedBodies.has(node));
      const formNumber = formNumbers.get(node);
      if (formNumber !== undefined) builder.setFormNumber(element, formNumber);
      const isRepeat = seenLists.has(node.attrs);
      if (isRepeat) repeats += node.attrs.length;
      else if (node.attrs.length > 0) seenLists.add(node.attrs);
      const attributes = isRepeat && repeats > maxRepeats ? [] : node.attrs;
      for (const { prefix, name, value } of attributes) {
        builder.addString(ATTRIBUTE, builder.names.intern(prefix ? `${prefix}:${name}` : name), value);
      }

      const children = 'content' in node ? node.content.childNodes : node.childNodes;
      stack.push(undefined);
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
    }
  }
  return builder.finish();
}
