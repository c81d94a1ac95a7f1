import { DraglineError } from '../errors.js';
import { Headers } from '../messages/headers.js';
import type { Request, RequestOptions } from '../messages/request.js';
import { parseUrl } from '../urls/parse-url.js';
import {
  ENCTYPES,
  encodeBody,
  encodeUrlEntries,
  type FormEnctype,
  type FormEntry,
  type FormFile,
  formEncoding,
  URL_ENCODED,
} from './form-encoding.js';

type OneValue = string | number | bigint | boolean | FormFile;
export type FormValue = OneValue | readonly OneValue[] | null | undefined;

/** Fields as an object or as pairs. An array repeats the name; `null` and `undefined` leave it out. */
export type FormFields = Readonly<Record<string, FormValue>> | Iterable<readonly [string, FormValue]>;

export interface FormOptions {
  formdata?: FormFields;
  /** How a body is written. The default is URL-encoded, or `multipart/form-data` if there is a file. */
  enctype?: FormEnctype;
  /** The character encoding of the fields. The default is UTF-8. */
  encoding?: string;
}

/** The fields as pairs of a name and a value, whichever form they came in. */
export function pairsOf(fields: FormFields): (readonly [string, FormValue])[] {
  return Symbol.iterator in fields ? [...fields] : Object.entries(fields);
}

function toEntries(name: string, value: FormValue): FormEntry[] {
  const values = [value ?? []].flat();
  return values.map((one) => toEntry(name, one));
}

function toEntry(name: string, value: OneValue): FormEntry {
  if (typeof value !== 'object') return [name, String(value)];
  if (typeof value?.filename === 'string' && value.content !== undefined) return [name, value];
  const expected = 'text, a number, a list of those, or a file as { filename, content }';
  throw new DraglineError('INVALID_FORM', `The form field "${name}" must be ${expected}.`);
}

/** The URL and options of a plain request that sends the form. */
export function withForm<K extends object>(
  url: string | URL,
  { formdata, enctype, encoding = 'utf-8', ...options }: RequestOptions<K> & FormOptions,
): [string | URL, RequestOptions<K>] {
  if (formdata === undefined) return [url, options];
  const entries = pairsOf(formdata).flatMap(([name, value]) => toEntries(name, value));

  const method = options.method?.toUpperCase() ?? 'POST';
  if (method === 'GET' || method === 'HEAD') {
    const target = parseUrl(String(url));
    target.search = encodeUrlEntries(entries, formEncoding(encoding));
    return [target, options];
  }
  const hasFile = entries.some(([, value]) => typeof value !== 'string');
  const type = enctype ?? (hasFile ? 'multipart/form-data' : URL_ENCODED);
  const { contentType, body } = encodeBody(entries, type, formEncoding(encoding));
  const headers = new Headers(options.headers);
  // A multipart body is unreadable without its boundary, so this header overrides the user's.
  if (type === 'multipart/form-data') headers.set('Content-Type', contentType);
  else headers.setDefault('Content-Type', contentType);
  return [url, { ...options, method, headers, body }];
}

/** Like {@link withForm}, for fields that replace those of the request `old` and are sent in the same way. */
export function withNewForm<K extends object>(
  old: Request,
  url: string | URL,
  changes: RequestOptions<K> & FormOptions,
): [string | URL, RequestOptions<K>] {
  const headers = new Headers(old.headers);
  const oldType = headers.get('Content-Type')?.toLowerCase() ?? '';
  const enctype = ENCTYPES.find((type) => oldType.startsWith(type));
  headers.delete('Content-Length');
  if (enctype === undefined || changes.enctype !== undefined) headers.delete('Content-Type');
  // URL-encoded is only the default. It is not carried over, so that a file among the new fields can still change it.
  const keptEnctype = enctype === URL_ENCODED ? undefined : enctype;
  return withForm(url, { method: old.method, headers, body: undefined, enctype: keptEnctype, ...changes });
}
