import { Headers } from '@dragline/core';

/** Reads a list of alternating names and values, such as Node's `rawHeaders`. */
export function toHeaders(list: readonly string[]): Headers {
  const headers = new Headers();
  for (let index = 0; index < list.length; index += 2) headers.append(list[index], list[index + 1]);
  return headers;
}

/** Converts headers to the object that Node and got take. A value is a list only if the header is repeated. */
export function toHeaderRecord(headers: Headers): Record<string, string | string[]> {
  const entries = Object.entries(headers.toJSON());
  return Object.fromEntries(entries.map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}
