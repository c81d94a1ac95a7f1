import type { Response } from '@dragline/core';
import { counted, escapeControlCharacters } from '@dragline/core/internal';

const MAX_SHOWN = 200;

/** One of a page's requests for data: a line for the call, and one each for the start of what it sent and got. */
export function describeCall(response: Response): string {
  const { status, request, headers, body } = response;
  const type = headers.get('Content-Type')?.split(';')[0] ?? 'no type';
  const lines = [
    `${status} ${request.method} ${request.url} (${escapeControlCharacters(type)}, ${counted(body.length, 'byte')})`,
  ];
  if (request.body.length > 0) lines.push(`  > ${excerpt(request.body.toString())}`);
  if (body.length > 0 && /json|text|xml|javascript/i.test(type)) lines.push(`  < ${excerpt(response.text)}`);
  return lines.join('\n');
}

function excerpt(text: string): string {
  const start = text.slice(0, MAX_SHOWN).replace(/\s+/g, ' ').trim();
  return escapeControlCharacters(start) + (text.length > MAX_SHOWN ? '...' : '');
}
