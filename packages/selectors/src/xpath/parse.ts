import { errorAt, MAX_QUERY_DEPTH, type QueryError } from '../errors.js';
import { isAxisName } from '../query/axes.js';
import { FUNCTIONS } from './functions.js';
import type { Expression, NodeTest, Operator, Step } from './syntax.js';
import { type Token, tokenize } from './tokenize.js';

/** From the loosest binding to the tightest. */
const PRECEDENCE: Operator[][] = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];
/** A chain of operators makes a deep syntax tree, which takes stack to evaluate, as nested brackets do. */
const MAX_OPERATORS = 1000;
const NODE_TYPES = new Set(['node', 'text', 'comment', 'processing-instruction']);

const anyNode = (axis: Step['axis']): Step => ({ axis, test: { type: 'node' }, predicates: [] });

/** Parses an XPath 1.0 expression. */
export function parseXPath(query: string): Expression {
  return new XPathParser(query).parse();
}

/** A recursive-descent parser. `#next`, `#accept` and `#expect` consume a token, and `#peek` and `#isAt` only look. */
class XPathParser {
  readonly #query: string;
  readonly #tokens: Token[];
  #index = 0;
  #depth = 0;
  #operators = 0;

  constructor(query: string) {
    this.#query = query;
    this.#tokens = tokenize(query);
  }

  parse(): Expression {
    const expression = this.#expression();
    if (this.#peek().type !== 'end') throw this.#error(`unexpected "${this.#peek().text}"`);
    return expression;
  }

  #expression(level = 0): Expression {
    if (level === PRECEDENCE.length) return this.#unary();
    let left = this.#expression(level + 1);
    for (;;) {
      const operator = PRECEDENCE[level].find((text) => this.#accept(text));
      if (operator === undefined) return left;
      left = this.#binary(operator, left, this.#expression(level + 1));
    }
  }

  #unary(): Expression {
    if (this.#depth++ > MAX_QUERY_DEPTH) throw this.#error(`it nests deeper than ${MAX_QUERY_DEPTH} levels`);
    const expression: Expression = this.#accept('-') ? { type: 'negate', operand: this.#unary() } : this.#union();
    this.#depth--;
    return expression;
  }

  #union(): Expression {
    let left = this.#path();
    while (this.#accept('|')) left = this.#binary('|', left, this.#path());
    return left;
  }

  #binary(operator: Operator, left: Expression, right: Expression): Expression {
    if (++this.#operators > MAX_OPERATORS) throw this.#error(`it has more than ${MAX_OPERATORS} operators`);
    return { type: 'binary', operator, left, right };
  }

  #path(): Expression {
    // As libxml2 does, skip extra slashes at the start of a path.
    while (this.#isAt('/') && this.#isAtSlash(1)) this.#next();
    if (this.#isAt('/') && !this.#isAtStep(1)) {
      this.#next();
      return { type: 'path', from: 'root', steps: [] };
    }
    if (this.#isAtSlash()) return { type: 'path', from: 'root', steps: this.#firstSteps() };
    if (this.#isAtStep()) return { type: 'path', from: 'context', steps: [this.#step(), ...this.#furtherSteps()] };

    const source = this.#primary();
    const predicates = this.#predicates();
    const from: Expression = predicates.length > 0 ? { type: 'filter', source, predicates } : source;
    const steps = this.#firstSteps();
    return steps.length > 0 ? { type: 'path', from, steps } : from;
  }

  /** libxml2, and so parsel, forgives further slashes after the `//` that a path begins with, as in `///@id`. */
  #firstSteps(): Step[] {
    if (this.#isAt('//') && this.#isAtSlash(1)) {
      this.#index += 2;
      return [anyNode('descendant-or-self'), this.#step(), ...this.#furtherSteps()];
    }
    return this.#furtherSteps();
  }

  #furtherSteps(): Step[] {
    const steps: Step[] = [];
    for (;;) {
      if (this.#accept('//')) steps.push(anyNode('descendant-or-self'));
      else if (!this.#accept('/')) return steps;
      steps.push(this.#step());
    }
  }

  #step(): Step {
    if (this.#accept('.')) return anyNode('self');
    if (this.#accept('..')) return anyNode('parent');
    return { axis: this.#axis(), test: this.#nodeTest(), predicates: this.#predicates() };
  }

  #axis(): Step['axis'] {
    if (this.#accept('@')) return 'attribute';
    if (!this.#isAt('::', 1)) return 'child';
    const { text } = this.#peek();
    if (!isAxisName(text)) throw this.#error(`there is no axis "${text}"`);
    this.#index += 2;
    return text;
  }

  #nodeTest(): NodeTest {
    if (this.#peek().type !== 'name') throw this.#error('expected a name, "*" or a test such as text()');
    if (this.#isAt('(', 1) && !NODE_TYPES.has(this.#peek().text)) {
      throw this.#error('a function cannot be a step in XPath 1.0: pass it the path instead');
    }
    const { text } = this.#next();
    if (!this.#accept('(')) {
      const colon = text.indexOf(':');
      return { type: 'name', prefix: colon < 0 ? undefined : text.slice(0, colon), local: text.slice(colon + 1) };
    }
    if (text === 'node' || text === 'text' || text === 'comment') {
      this.#expect(')');
      return { type: text };
    }
    const target = this.#peek().type === 'string' ? this.#next().text.slice(1, -1) : undefined;
    this.#expect(')');
    return { type: 'processing-instruction', target };
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#accept('[')) {
      predicates.push(this.#expression());
      this.#expect(']');
    }
    return predicates;
  }

  #primary(): Expression {
    if (this.#accept('(')) {
      const inner = this.#expression();
      this.#expect(')');
      return inner;
    }
    switch (this.#peek().type) {
      case 'string':
        return { type: 'literal', value: this.#next().text.slice(1, -1) };
      case 'number':
        return { type: 'literal', value: Number(this.#next().text) };
      case 'variable':
        return { type: 'variable', name: this.#next().text.slice(1) };
      case 'name':
        return this.#call();
      default:
        throw this.#error('expected an expression');
    }
  }

  #call(): Expression {
    const token = this.#next();
    const name = token.text;
    if (!Object.hasOwn(FUNCTIONS, name)) throw this.#error(`there is no function ${name}()`, token);

    const args: Expression[] = [];
    this.#expect('(');
    if (!this.#accept(')')) {
      do args.push(this.#expression());
      while (this.#accept(','));
      this.#expect(')');
    }

    const [min, max] = FUNCTIONS[name].arity;
    if (args.length < min || args.length > max) throw this.#error(`${name}() takes ${describeArity(min, max)}`, token);
    return { type: 'call', name, args };
  }

  #isAtSlash(ahead = 0): boolean {
    return this.#isAt('/', ahead) || this.#isAt('//', ahead);
  }

  #isAtStep(ahead = 0): boolean {
    const token = this.#peek(ahead);
    if (token.type === 'name') return !this.#isAt('(', ahead + 1) || NODE_TYPES.has(token.text);
    return this.#isAt('@', ahead) || this.#isAt('.', ahead) || this.#isAt('..', ahead);
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)];
  }

  #next(): Token {
    return this.#tokens[this.#index++];
  }

  #isAt(operator: string, ahead = 0): boolean {
    const token = this.#peek(ahead);
    return token.type === 'operator' && token.text === operator;
  }

  #accept(operator: string): boolean {
    const found = this.#isAt(operator);
    if (found) this.#index++;
    return found;
  }

  #expect(operator: string): void {
    if (!this.#accept(operator)) throw this.#error(`expected "${operator}"`);
  }

  #error(problem: string, token = this.#peek()): QueryError {
    return errorAt('XPath', this.#query, token.position, problem);
  }
}

function describeArity(min: number, max: number): string {
  if (max === Infinity) return `${min} or more arguments`;
  if (min < max) return `${min} to ${max} arguments`;
  return min === 1 ? '1 argument' : `${min} arguments`;
}
