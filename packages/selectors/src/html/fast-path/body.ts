import { NO_NODE, TEXT } from '../../tree/rows.js';
import { NOT_OPEN } from './open-elements.js';
import type { Page } from './page.js';
import { endTablePart, startInTableFrame, startTablePart } from './tables.js';
import {
  DEFINITION,
  FOREIGN,
  HEADING,
  ITEM_SCOPE,
  LEAVES_FOREIGN,
  LIST,
  MATHML,
  SCOPE,
  SPECIAL,
  SVG,
  TABLE_FRAME,
  type Tag,
} from './tags.js';
import { giveUp } from './unsupported.js';

// The standard's "in body" rules. Where the standard keeps an insertion mode, this goes by the innermost open element.

/** Whether an element's content is SVG or MathML. Some of their elements, such as `foreignObject`, hold HTML. */
export const holdsForeign = ({ flags }: Tag) => (flags & FOREIGN) !== 0 && (flags & SCOPE) === 0;

export function textInBody(page: Page): void {
  const { open, scanner } = page;
  if (open.current.flags & TABLE_FRAME) {
    if (scanner.endOfSpace() < scanner.stop) giveUp('text between the cells of a table');
  } else if (!page.isInSelect && !holdsForeign(open.current)) open.formatting.resume();
  page.addToken(TEXT);
}

export function startInBody(page: Page, tag: Tag): void {
  const { current } = page.open;
  if (holdsForeign(current)) startInForeign(page, tag);
  else if (page.isInSelect) startInSelect(page, tag);
  else if (!(current.flags & TABLE_FRAME) || !startInTableFrame(page, tag)) start(page, tag);
}

function start(page: Page, tag: Tag): void {
  const { open } = page;
  switch (tag.rule) {
    case 'inline':
    case 'object':
      open.formatting.resume();
      break;
    case 'formatting':
      if (tag.text === 'a' && open.formatting.has(tag)) open.formatting.end(tag);
      if ((tag.text === 'a' || tag.text === 'nobr') && open.formatting.has(tag)) giveUp(`nested <${tag.text}>`);
      open.formatting.resume();
      open.formatting.add(tag, page.insert(tag));
      return;
    case 'block':
      page.closeParagraph();
      break;
    case 'item':
      open.close(tag.flags & DEFINITION ? open.findAny(DEFINITION, ITEM_SCOPE) : open.find(tag, ITEM_SCOPE));
      page.closeParagraph();
      break;
    case 'tablePart':
      startTablePart(page, tag);
      return;
    case 'void':
      open.formatting.resume();
      page.insertEmpty(tag.text === 'image' ? page.tags.named('img') : tag);
      return;
    case 'metadata':
      page.insertEmpty(tag);
      return;
    case 'rawText':
      if (tag.text === 'xmp') {
        page.closeParagraph();
        open.formatting.resume();
      }
      page.insertRawText(tag);
      return;
    case 'heading':
      page.closeParagraph();
      if (open.current.flags & HEADING) open.pop();
      break;
    case 'pre':
      page.closeParagraph();
      page.scanner.skipNewline();
      break;
    case 'hr':
      page.closeParagraph();
      page.insertEmpty(tag);
      return;
    case 'table':
      if (page.findParagraph() !== NOT_OPEN && !page.isQuirky()) page.closeParagraph();
      break;
    case 'button':
      open.close(open.find(tag, SCOPE));
      open.formatting.resume();
      break;
    case 'form':
      startForm(page, tag);
      return;
    case 'select':
      open.formatting.resume();
      page.isInSelect = true;
      break;
    case 'option':
      if (open.current.text === 'option') open.pop();
      open.formatting.resume();
      break;
    case 'ruby':
      if (open.find(page.tags.named('ruby'), SCOPE) === NOT_OPEN) break;
      open.closeOptional(tag.text === 'rt' || tag.text === 'rp' ? page.tags.named('rtc') : undefined);
      break;
    case 'foreign':
      open.formatting.resume();
      page.insertForeign(tag, tag.text === 'svg' ? SVG : MATHML);
      return;
    case 'template':
      break;
    case 'root':
      page.repeatRoot(tag);
      return;
    case 'ignored':
      return;
    case 'unsupported':
      giveUp(`<${tag.text}>`);
  }
  page.insert(tag);
}

export function endInBody(page: Page, tag: Tag): void {
  const { open } = page;
  if (page.isInSelect) endInSelect(page, tag);
  else if (!(open.current.flags & FOREIGN) || !endForeign(page, tag)) {
    if (open.current.flags & TABLE_FRAME && open.current.text === 'colgroup' && tag.text !== 'col') open.pop();
    end(page, tag);
  }
}

function end(page: Page, tag: Tag): void {
  const { open } = page;
  switch (tag.rule) {
    case 'formatting':
      open.formatting.end(tag);
      break;
    case 'block':
    case 'pre':
    case 'button':
    case 'object':
      if (tag !== page.tags.p) open.close(open.find(tag, SCOPE));
      else if (page.findParagraph() !== NOT_OPEN) page.closeParagraph();
      else insertForEndTag(page, tag);
      break;
    case 'item':
      open.close(open.find(tag, tag.flags & DEFINITION ? SCOPE : SCOPE | LIST));
      break;
    case 'table':
    case 'tablePart':
      endTablePart(page, tag);
      break;
    case 'heading':
      open.close(open.findAny(HEADING, SCOPE));
      break;
    case 'form':
      endForm(page, tag);
      break;
    case 'template':
      open.close(open.find(tag, 0));
      break;
    case 'root':
      break;
    default:
      if (tag.rule === 'void' && tag.text === 'br') insertForEndTag(page, tag);
      else open.close(open.find(tag, SPECIAL));
  }
}

/** `</br>`, and `</p>` with no paragraph open, each make an element. */
function insertForEndTag({ open }: Page, tag: Tag): void {
  if (open.current.flags & TABLE_FRAME || open.current.rule === 'template') giveUp(`a misplaced </${tag.text}>`);
  if (tag.rule === 'void') open.formatting.resume();
  open.push(tag);
  open.pop();
}

function startForm(page: Page, tag: Tag): void {
  const isInTemplate = page.isInTemplate();
  if (page.form !== NO_NODE && !isInTemplate) return;
  page.closeParagraph();
  if (isInTemplate) page.insert(tag);
  else page.insertForm(tag);
}

function endForm(page: Page, tag: Tag): void {
  const { open, form } = page;
  const level = open.find(tag, SCOPE);
  if (page.isInTemplate()) {
    open.close(level);
    return;
  }
  page.form = NO_NODE;
  if (form === NO_NODE || level === NOT_OPEN) return;
  if (open.nodeAt(level) !== form) giveUp('overlapping forms');
  open.closeOptional();
  open.remove(level);
}

const isIgnoredInSelect = ({ rule }: Tag) => rule === 'inline' || rule === 'formatting' || rule === 'block';

function startInSelect(page: Page, tag: Tag): void {
  const { open } = page;
  if (tag.rule === 'option') {
    if (open.current.text === 'option') open.pop();
    if (open.current === tag) open.pop();
    page.insert(tag);
  } else if (tag.text === 'script') page.insertRawText(tag);
  else if (!isIgnoredInSelect(tag)) giveUp('markup in a <select>');
}

function endInSelect(page: Page, tag: Tag): void {
  if (isIgnoredInSelect(tag)) return;
  if (tag.rule === 'select') page.isInSelect = false;
  else if (tag.rule !== 'option') giveUp('markup in a <select>');
  page.open.close(page.open.find(tag, SPECIAL));
}

function startInForeign(page: Page, tag: Tag): void {
  const { open } = page;
  if (tag.text === 'font' || (tag.rule === 'unsupported' && open.current.flags & MATHML)) giveUp(`<${tag.text}>`);
  if (tag.flags & LEAVES_FOREIGN) {
    while (holdsForeign(open.current)) open.pop();
    start(page, tag);
  } else page.insertForeign(tag, open.current.flags & FOREIGN);
}

/** Closes an element of SVG or MathML, if the tag names one. */
function endForeign({ open }: Page, tag: Tag): boolean {
  if (tag.text === 'p' || tag.text === 'br') giveUp(`a misplaced </${tag.text}>`);
  let level = open.depth;
  while (open.tagAt(level).flags & FOREIGN && open.tagAt(level).text !== tag.text) level--;
  if (open.tagAt(level).text === '#nothing') giveUp('SVG or MathML in a form that has ended');
  const isForeign = (open.tagAt(level).flags & FOREIGN) !== 0;
  if (isForeign) open.close(level);
  return isForeign;
}
