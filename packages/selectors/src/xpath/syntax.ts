import type { AxisName } from '../query/axes.js';

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';
export type Operator = 'or' | 'and' | '|' | Comparison | Arithmetic;

export type NodeTest =
  | { type: 'name'; prefix: string | undefined; local: string }
  | { type: 'node' | 'text' | 'comment' }
  | { type: 'processing-instruction'; target: string | undefined };

export interface Step {
  axis: AxisName;
  test: NodeTest;
  predicates: Expression[];
}

/** The syntax tree of an XPath expression. */
export type Expression =
  | { type: 'literal'; value: string | number }
  | { type: 'variable'; name: string }
  | { type: 'call'; name: string; args: Expression[] }
  | { type: 'negate'; operand: Expression }
  | { type: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { type: 'filter'; source: Expression; predicates: Expression[] }
  | { type: 'path'; from: 'root' | 'context' | Expression; steps: Step[] };
