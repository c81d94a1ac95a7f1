import { errorAt } from '../errors.js';

export interface Token {
  /** An `operator` is any punctuation, or one of `and`, `or`, `div` and `mod` where an operator is due. */
  readonly type: 'number' | 'string' | 'name' | 'variable' | 'operator' | 'end';
  readonly text: string;
  readonly position: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_.\-\u00B7]*`;
const TOKEN_PATTERN = [
  String.raw`(?<number>(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)`,
  `(?<string>"[^"]*"|'[^']*')`,
  String.raw`(?<variable>\$${NAME})`,
  String.raw`(?<name>${NAME}(?::(?:${NAME}|\*))?|\*)`,
  String.raw`(?<operator>//|::|\.\.|[!<>]=|[/()[\]@,|+=<>.-])`,
].join('|');
/** Made on first use, because its Unicode classes take milliseconds to build. */
let tokenMatcher: RegExp | undefined;
const TYPES = ['number', 'string', 'variable', 'name', 'operator'] as const;
const ENDS_OPERAND = new Set([')', ']', '.', '..']);
/** An operator that looks like a name. As in libxml2, it needs no space after it: `position() mod2`. */
const NAMED_OPERATOR = /^(?:\*|and|or|div|mod)/;

/** Splits an XPath expression into tokens. The last one has the type `end`. */
export function tokenize(query: string): Token[] {
  tokenMatcher ??= new RegExp(TOKEN_PATTERN, 'uy');
  const tokens: Token[] = [];
  let position = 0;
  while (position < query.length) {
    const char = query[position];
    if (/\s/.test(char)) {
      position++;
      continue;
    }

    tokenMatcher.lastIndex = position;
    const groups = tokenMatcher.exec(query)?.groups ?? {};
    const type = TYPES.find((name) => groups[name] !== undefined);
    if (type === undefined) {
      const problem = /["']/.test(char) ? 'this quote is never closed' : `unexpected "${char}"`;
      throw errorAt('XPath', query, position, problem);
    }

    // `div` and `*` are operators after an operand, and name tests anywhere else.
    const previous = tokens.at(-1);
    const afterOperand = previous !== undefined && (previous.type !== 'operator' || ENDS_OPERAND.has(previous.text));
    const operator = afterOperand && type === 'name' ? NAMED_OPERATOR.exec(groups[type])?.[0] : undefined;
    const text = operator ?? groups[type];
    tokens.push({ type: operator ? 'operator' : type, text, position });
    position += text.length;
  }
  tokens.push({ type: 'end', text: '', position });
  return tokens;
}
