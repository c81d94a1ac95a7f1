import { hash } from 'node:crypto';
import type { Request, Response } from '@dragline/core';

/** The request headers that a response depends on, in lower case. */
export function variedHeaders({ headers }: Response): string[] {
  return headers.getAll('Vary').flatMap((value) => value.toLowerCase().match(/[^\s,]+/g) ?? []);
}

/**
 * Identifies the values of the request headers that the response's `Vary` names. It is a hash, because one of them may
 * be `Cookie`.
 */
export function variantOf(request: Request, response: Response): string {
  const values = variedHeaders(response).map((name) => request.headers.getAll(name));
  return values.length === 0 ? '' : hash('sha256', JSON.stringify(values));
}
