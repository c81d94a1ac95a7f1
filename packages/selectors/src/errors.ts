/** A CSS, XPath or JMESPath query, or a pattern, that cannot be understood or evaluated. */
export class QueryError extends Error {
  override name = 'QueryError';
  readonly code = 'INVALID_QUERY';
}

/** How deep brackets may nest in a query. Parsing and evaluating them takes stack. */
export const MAX_QUERY_DEPTH = 100;

/** How many characters of a query an error shows on each side of the problem. */
const SHOWN_AROUND = 100;

/** An error whose message repeats the query with a caret under `position`. */
export function errorAt(language: 'CSS' | 'XPath', query: string, position: number, problem: string): QueryError {
  const start = Math.max(0, position - SHOWN_AROUND);
  const shown = query.slice(start, position + SHOWN_AROUND).replace(/\s/g, ' ');
  return new QueryError(`Invalid ${language} query: ${problem}.\n  ${shown}\n  ${' '.repeat(position - start)}^`);
}
