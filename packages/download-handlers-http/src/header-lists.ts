import { Headers } from '@dragline/core';

/** Reads names and values in turn, as Node has them. */
export function toHeaders(list: readonly string[]): Headers {
  const headers = new Headers();
  for (let index = 0; index < list.length; index += 2) headers.append(list[index], list[index + 1]);
  return headers;
}

/** Each header's value by its name, as Node and got take them: a list only if there are several. */
export function toRecord(headers: Headers): Record<string, string | string[]> {
  const entries = Object.entries(headers.toJSON());
  return Object.fromEntries(entries.map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}
