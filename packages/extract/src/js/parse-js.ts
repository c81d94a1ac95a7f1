import { tryParseJson } from '@dragline/selectors/internal';
import { checkText } from '../errors.js';
import { attributeOf, elementsNamed } from '../nodes.js';
import { type Page, scopesOf } from '../page.js';
import { stringValue } from './literals.js';
import { Scanner } from './scanner.js';
import { EXPRESSION, ValueReader } from './value-reader.js';

/** `var data =` and its like, before the value. */
const ASSIGNMENT = /^\s*(?:(?:var|let|const)\s+)?[\w$.]+\s*=(?![=>])/;
/** After a literal, these go on with an expression of which it is only the start. */
const CONTINUES_EXPRESSION = /^(?:[-+*/%&|^<>?.]|[=!]==?|[<>]=|&&|=>)$/;
const GLOBAL_OBJECT = /^(?:window|self|globalThis)\./;

/**
 * The value of a JavaScript literal, read without running any code. Functions and other expressions are left out of
 * an object, and are `undefined` anywhere else. An integer that a number would round is a bigint. The type is your
 * claim: it is not checked.
 *
 * @example
 * ```ts
 * parseJs("{id: 0x1f, tags: ['new',], sale: !0, init() {}}"); // => { id: 31, tags: ['new'], sale: true }
 * ```
 */
export function parseJs<T = unknown>(text: string): T {
  checkText(text, "parseJs()'s text");
  const value = readScript(text.replace(ASSIGNMENT, (start) => ' '.repeat(start.length)));
  return (value === EXPRESSION ? undefined : value) as T;
}

/**
 * The content of the script with the id `name`, or else the literal that a script assigns to `name`, read as by
 * {@link parseJs}. Of several assignments, the first that is not empty counts.
 *
 * @example
 * ```ts
 * const page = new Selector('<script id="__NEXT_DATA__">{"page": 2}</script><script>app.state = {stock: 3}</script>');
 * scriptData(page, '__NEXT_DATA__'); // => { page: 2 }
 * scriptData(page, 'app.state'); // => { stock: 3 }
 * ```
 */
export function scriptData<T = unknown>(page: Page, name: string): T | undefined {
  checkText(name, "scriptData()'s name");
  const scripts = scopesOf(page).flatMap(({ tree, node }) =>
    elementsNamed(tree, node, 'script').map((script) => ({
      id: attributeOf(tree, script, 'id'),
      code: tree.text(script),
    })),
  );
  const named = scripts.find(({ id, code }) => id === name && code.trim() !== '');
  if (named) {
    const content = readScript(named.code);
    if (content !== EXPRESSION) return content as T;
  }

  const path = name.replace(GLOBAL_OBJECT, '').split('.');
  let empty: unknown;
  for (const { code } of scripts.filter(({ code }) => code.includes(path[path.length - 1]))) {
    for (const value of assignedValues(new Scanner(code), path)) {
      if (!isEmpty(value)) return value as T;
      empty = value;
    }
  }
  return empty as T | undefined;
}

/** Most data in scripts is plain JSON, which has a faster reader. */
function readScript(code: string): unknown {
  return tryParseJson(code) ?? readStatement(new Scanner(code));
}

function readStatement(scanner: Scanner): unknown {
  const value = new ValueReader(scanner).read();
  return CONTINUES_EXPRESSION.test(scanner.text) ? EXPRESSION : value;
}

/** The literals that a script assigns to a name that ends in `path`, as `a.b.c` and `a['b'].c` end in `b.c`. */
function* assignedValues(scanner: Scanner, path: string[]): Generator<unknown> {
  while (scanner.kind !== 'end') {
    if (scanner.kind !== 'name') {
      scanner.next();
      continue;
    }
    const target = readPath(scanner);
    const endsInPath = path.every((part, index) => target.at(index - path.length) === part);
    if (!endsInPath || !scanner.take('=')) continue;
    let value = readStatement(scanner);
    // Look further along in `state = other = {...}` and in `state = window.state || {...}`.
    while (value === EXPRESSION && skipsToNextOperand(scanner)) value = readStatement(scanner);
    if (value !== EXPRESSION) yield value;
  }
}

/** The names in `a.b['c']`. The scanner is on the first of them. */
function readPath(scanner: Scanner): string[] {
  const first = scanner.text;
  scanner.next();
  return [first, ...readMembers(scanner)];
}

function readMembers(scanner: Scanner): string[] {
  const names: string[] = [];
  for (;;) {
    const isIndexed = scanner.is('[');
    if (!isIndexed && !scanner.is('.')) return names;
    scanner.next();
    // A computed member, as in `a[i]`, becomes an empty name, which matches no path.
    if (scanner.kind !== (isIndexed ? 'string' : 'name')) return [...names, ''];
    names.push(isIndexed ? stringValue(scanner.text) : scanner.text);
    scanner.next();
    if (isIndexed) scanner.take(']');
  }
}

function skipsToNextOperand(scanner: Scanner): boolean {
  readMembers(scanner);
  return scanner.take('=') || scanner.take('||') || scanner.take('??');
}

function isEmpty(value: unknown): boolean {
  if (value === undefined || value === null || value === '') return true;
  return typeof value === 'object' && Object.keys(value).length === 0;
}
