import { NO_NAME } from '../../tree/names.js';
import { COMMENT, TEXT, VERBATIM } from '../../tree/rows.js';
import type { Tree } from '../../tree/tree.js';
import { endInBody, holdsForeign, startInBody, textInBody } from './body.js';
import { NOT_OPEN } from './open-elements.js';
import { Page } from './page.js';
import type { TokenType } from './scanner.js';
import { FOREIGN, IN_HEAD, SCOPE, type Tag } from './tags.js';
import { giveUp } from './unsupported.js';

/** Text or a comment that belongs after an element, and must wait because that element may still get children. */
type Postponed = [kind: number, start: number, stop: number];

const ANY_COMMENT = COMMENT | VERBATIM;
const IN_NOSCRIPT = new Set(['basefont', 'bgsound', 'link', 'meta', 'noframes', 'style']);
/** Any other end tag is ignored before the body. */
const ENDS_HEAD = new Set(['body', 'br', 'head', 'html']);

/**
 * Builds the tree that parse5 would, in one pass and with no object for each node. It throws `Unsupported` for what
 * is too rare to be worth its code, such as content that the standard moves out of a table.
 */
export function scanDocument(source: Buffer): Tree {
  const page = new Page(source);
  readBody(page, readHead(page, readPrologue(page)));
  return page.finish();
}

/** Reads until `html` and `head` are open. Like {@link readHead}, it returns the first unhandled token. */
function readPrologue(page: Page): TokenType {
  const { scanner, open, tags } = page;
  let isFirst = true;
  let token = scanner.next(false);
  for (; open.depth < 2; token = scanner.next(false)) {
    const { tag } = scanner;
    if (token === 'text') scanner.start = scanner.endOfSpace();
    if (token === 'comment') page.addToken(ANY_COMMENT);
    if (token === 'comment' || (token === 'text' && scanner.start === scanner.stop)) continue;

    if (token === 'doctype' && isFirst) page.doctype = scanner.source.toString('utf8', scanner.start, scanner.stop);
    isFirst = false;
    if (token === 'doctype' || (token === 'end' && !ENDS_HEAD.has(tag.text))) continue;

    if (token === 'start' && tag.text === 'html') {
      if (open.depth === 0) page.insert(tag);
      else page.repeatRoot(tag);
      continue;
    }
    if (open.depth === 0) open.push(tags.named('html'));
    if (token === 'start' && tag.text === 'head') page.insert(tag);
    else {
      open.push(tags.named('head'));
      break;
    }
  }
  return token;
}

/** Reads until `body` is open. The head stays open past its end tag, as metadata before `<body>` still goes there. */
function readHead(page: Page, first: TokenType): TokenType {
  const { scanner, open } = page;
  let afterHead: Postponed[] | undefined;
  const add = (kind: number, stop: number) => {
    if (afterHead) afterHead.push([kind, scanner.start, stop]);
    else page.builder.addBytes(kind, NO_NAME, scanner.start, stop);
    scanner.start = stop;
  };

  let token = first;
  for (; token !== 'eof'; token = nextToken(page)) {
    const { tag } = scanner;
    if (open.depth > 2 && open.tagAt(3).rule === 'template') readContent(page, token);
    else if (token === 'comment') add(ANY_COMMENT, scanner.stop);
    else if (token === 'text') {
      add(TEXT, scanner.endOfSpace());
      if (scanner.start < scanner.stop) break;
    } else if (token === 'start') {
      if (!startInHead(page, tag, afterHead !== undefined)) break;
    } else if (token === 'end' && open.depth > 2) {
      if (tag.text === 'br') break;
      if (tag === open.current) open.pop();
    } else if (token === 'end' && tag.text === 'head') afterHead ??= [];
    else if (token === 'end' && ENDS_HEAD.has(tag.text)) break;
  }

  addAfter(page, 2, afterHead ?? []);
  if (token === 'start' && scanner.tag.text === 'body') {
    page.insert(scanner.tag);
    return scanner.next(false);
  }
  open.push(page.tags.named('body'));
  return token;
}

/** Returns false for a tag that belongs in the body. */
function startInHead(page: Page, tag: Tag, hasEnded: boolean): boolean {
  const { open } = page;
  if (tag.text === 'html') page.repeatRoot(tag);
  else if (tag.text === 'noscript' && !hasEnded) {
    if (open.depth === 2) page.insert(tag);
  } else if (tag.flags & IN_HEAD) {
    if (!IN_NOSCRIPT.has(tag.text)) open.close(3);
    startInBody(page, tag);
  } else return tag.text === 'head';
  return true;
}

/** Reads to the end. Comments after `</body>` and `</html>` stand outside them, but all else still goes in the body. */
function readBody(page: Page, first: TokenType): void {
  const { scanner, open } = page;
  const afterBody: Postponed[] = [];
  const afterHtml: Postponed[] = [];
  let token = readUntilRootEnd(page, first);
  while (token !== 'eof') {
    if (open.current.flags & FOREIGN) giveUp('unclosed SVG or MathML');
    const isBodyInScope = open.find(open.tagAt(2), SCOPE) !== NOT_OPEN;
    const comments = scanner.tag.text === 'body' ? afterBody : afterHtml;
    readContent(page, token);
    token = isBodyInScope ? readAfterRootEnd(page, comments) : nextToken(page);
    token = readUntilRootEnd(page, token);
  }
  addAfter(page, 2, afterBody);
  addAfter(page, 1, afterHtml);
}

/**
 * Reads up to `</body>`, `</html>` or the end of the page. Nearly every token passes through this loop, so it has no
 * rare branch: the first use of one would make V8 compile the loop again, with all that it has inlined.
 */
function readUntilRootEnd(page: Page, first: TokenType): TokenType {
  let token = first;
  while (token !== 'eof' && !(token === 'end' && page.scanner.tag.rule === 'root')) {
    readContent(page, token);
    token = nextToken(page);
  }
  return token;
}

/** Collects the comments that follow `</body>` or `</html>`, and returns the first token that resumes the body. */
function readAfterRootEnd(page: Page, comments: Postponed[]): TokenType {
  const { scanner } = page;
  for (;;) {
    const token = nextToken(page);
    const isBlank = token === 'text' ? scanner.endOfSpace() === scanner.stop : token === 'doctype';
    if (token === 'comment') comments.push([ANY_COMMENT, scanner.start, scanner.stop]);
    else if (isBlank || (token === 'start' && scanner.tag.text === 'html')) readContent(page, token);
    else return token;
  }
}

function nextToken({ scanner, open }: Page): TokenType {
  return scanner.next(holdsForeign(open.current));
}

function readContent(page: Page, token: TokenType): void {
  if (token === 'text') textInBody(page);
  else if (token === 'start') startInBody(page, page.scanner.tag);
  else if (token === 'end') endInBody(page, page.scanner.tag);
  else if (token === 'comment') page.addToken(ANY_COMMENT);
  else if (token === 'cdata') page.addToken(TEXT | VERBATIM);
}

/** Closes the element at a level, and adds what was waiting for that. */
function addAfter({ open, builder }: Page, level: number, postponed: Postponed[]): void {
  while (open.depth >= level) open.pop();
  for (const [kind, start, stop] of postponed) builder.addBytes(kind, NO_NAME, start, stop);
}
