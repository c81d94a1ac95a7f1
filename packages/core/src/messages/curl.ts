import { parseArgs } from 'node:util';
import { DraglineError } from '../errors.js';
import { encodeBody, encodeUrlEntries, type FormEntry, URL_ENCODED } from '../forms/form-encoding.js';
import { Headers } from './headers.js';
import type { RequestMeta } from './request.js';
import { splitShellWords } from './shell-words.js';

/** What a curl command asks for. */
interface CurlRequest {
  url: string;
  method: string;
  headers: Headers;
  body: string | Buffer | undefined;
  cookies: Record<string, string> | undefined;
  meta: RequestMeta;
}

// Each option is written as `long` or `long:short`.
const DATA = ['data:d', 'data-ascii', 'data-binary', 'data-raw', 'data-urlencode', 'json'];
const WITH_VALUE = ['url', 'request:X', 'header:H', 'cookie:b', 'user:u', 'user-agent:A', 'referer:e', 'proxy:x'];
const FORM = ['form:F', 'form-string'];
const FLAGS = ['get:G', 'head:I'];
/** These concern curl's own output, or what settings decide for a whole crawl. */
const IGNORED_WITH_VALUE = ['output:o', 'write-out:w', 'max-time:m', 'connect-timeout', 'retry', 'cookie-jar:c'];
const IGNORED_FLAGS = [
  ...['compressed', 'insecure:k', 'location:L', 'silent:s', 'show-error:S', 'verbose:v', 'include:i', 'fail:f'],
  ...['globoff:g', 'progress-bar:#', 'remote-name:O', 'http1.1', 'http2', 'path-as-is', 'basic'],
];

function declareOptions<Type>(type: Type, specs: string[]) {
  return specs.map((spec): [string, { type: Type; short?: string }] => {
    const [name, short] = spec.split(':');
    return [name, short ? { type, short } : { type }];
  });
}

const OPTIONS = Object.fromEntries<{ type: 'string' | 'boolean'; short?: string }>([
  ...declareOptions('string' as const, [...DATA, ...FORM, ...WITH_VALUE, ...IGNORED_WITH_VALUE]),
  ...declareOptions('boolean' as const, [...FLAGS, ...IGNORED_FLAGS]),
]);

const invalid = (message: string) => new DraglineError('INVALID_CURL', message);

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** An option's long name and its value, which is empty for a flag. A bare word counts as the option `url`. */
type Option = [name: string, value: string];

/** The options of a command, in order. */
function readOptions(command: string, ignoreUnknown: boolean): Option[] {
  const withoutPrompt = command.replace(/^\s*\$ /, '');
  const [program, ...args] = splitShellWords(withoutPrompt);
  if (!/^curl(\.exe)?$/.test(program ?? '')) throw invalid('A curl command must begin with "curl".');

  const options: Option[] = [];
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') options.push(['url', token.value]);
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) {
      if (ignoreUnknown) continue;
      throw invalid(`The curl option ${token.rawName} is not supported. Remove it, or set ignoreUnknownOptions.`);
    }
    const lacksValue = OPTIONS[token.name].type === 'string' && token.value === undefined;
    if (lacksValue) throw invalid(`The curl option ${token.rawName} needs a value.`);
    options.push([token.name, token.value ?? '']);
  }
  return options;
}

function optionsAmong(options: Option[], specs: string[]): Option[] {
  const names = specs.map((spec) => spec.split(':')[0]);
  return options.filter(([name]) => names.includes(name));
}

const valuesOf = (options: Option[], name: string) => optionsAmong(options, [name]).map(([, value]) => value);
const lastValue = (options: Option[], name: string) => valuesOf(options, name).at(-1);
const hasOption = (options: Option[], name: string) => lastValue(options, name) !== undefined;

const readsFile = (name: string) => invalid(`Here --${name} would read a file. Give its content in the command.`);

/** The piece of the body that one of the `DATA` options stands for. */
function dataOf(name: string, value: string): string {
  if (name === 'data-raw') return value;
  if (name === 'data-urlencode') return urlEncodedDataOf(value);
  if (value.startsWith('@')) throw readsFile(name);
  return value;
}

/** `--data-urlencode` takes `content`, `=content`, `name=content` or `name@file`, and encodes only the content. */
function urlEncodedDataOf(value: string): string {
  if (value.includes('@') && !value.includes('=')) throw readsFile('data-urlencode');
  const [key, content = ''] = value.includes('=') ? splitOnce(value, '=') : ['', value];
  const encoded = encodeUrlEntries([['', content]], 'utf-8').slice('='.length);
  return key ? `${key}=${encoded}` : encoded;
}

function formEntryOf(name: string, value: string): FormEntry {
  const [key, content = ''] = splitOnce(value, '=');
  if (name === 'form' && /^[@<]/.test(content)) throw readsFile(name);
  return [key, content];
}

function headersOf(lines: string[]): Headers {
  const headers = new Headers();
  for (const line of lines) {
    const [name, value] = splitOnce(line, ':');
    // To curl, "Name;" is an empty header and "Name:" is none at all.
    if (value !== undefined) headers.append(name.trim(), value.trim() || null);
    else if (name.endsWith(';')) headers.append(name.slice(0, -1), '');
    else throw invalid('A curl header must be written as "Name: value".');
  }
  // The downloader computes the length, and must offer only the encodings that the crawl can decompress.
  headers.delete('Content-Length');
  headers.delete('Accept-Encoding');
  return headers;
}

function cookiesOf(lines: string[]): Record<string, string> | undefined {
  if (lines.some((line) => line !== '' && !line.includes('='))) throw readsFile('cookie');
  const pairs = lines.flatMap((line) => line.split(';')).map((pair) => splitOnce(pair.trim(), '='));
  const entries = pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function urlOf(options: Option[]): string {
  const words = valuesOf(options, 'url');
  // The value of an unknown option that was ignored looks like one more URL.
  const urls = words.length > 1 ? words.filter((word) => word.includes('://')) : words;
  if (urls.length !== 1) throw invalid('A curl command must name exactly one URL.');
  return urls[0].includes('://') ? urls[0] : `http://${urls[0]}`;
}

function withQuery(url: string, query: string): string {
  const [base, fragment] = splitOnce(url, '#');
  return `${base}${url.includes('?') ? '&' : '?'}${query}${fragment === undefined ? '' : `#${fragment}`}`;
}

/** Adds the headers that `--user`, `--user-agent` and `--referer` stand for, unless `--header` has set them. */
function addOptionHeaders(headers: Headers, options: Option[]): void {
  const user = lastValue(options, 'user');
  const implied = {
    Authorization: user && `Basic ${Buffer.from(user.includes(':') ? user : `${user}:`).toString('base64')}`,
    'User-Agent': lastValue(options, 'user-agent'),
    Referer: lastValue(options, 'referer'),
  };
  for (const [name, value] of Object.entries(implied)) {
    if (value !== undefined) headers.setDefault(name, value);
  }
}

function defaultMethod(options: Option[], hasBody: boolean): string {
  if (hasOption(options, 'head')) return 'HEAD';
  return hasBody ? 'POST' : 'GET';
}

/** Parses a curl command, such as one from a browser's "Copy as cURL". */
export function parseCurl(command: string, ignoreUnknown: boolean): CurlRequest {
  const options = readOptions(command, ignoreUnknown);
  let url = urlOf(options);

  const headers = headersOf(valuesOf(options, 'header'));
  const cookies = cookiesOf([...headers.getAll('Cookie'), ...valuesOf(options, 'cookie')]);
  headers.delete('Cookie');
  addOptionHeaders(headers, options);

  const data = optionsAmong(options, DATA).map(([name, value]) => dataOf(name, value));
  const form = optionsAmong(options, FORM).map(([name, value]) => formEntryOf(name, value));
  let body: string | Buffer | undefined;
  if (form.length > 0) {
    const multipart = encodeBody(form, 'multipart/form-data', 'utf-8');
    headers.set('Content-Type', multipart.contentType);
    body = multipart.body;
  } else if (data.length > 0 && hasOption(options, 'get')) {
    url = withQuery(url, data.join('&'));
  } else if (hasOption(options, 'json')) {
    body = data.join('');
    headers.setDefault('Content-Type', 'application/json');
    headers.setDefault('Accept', 'application/json');
  } else if (data.length > 0) {
    body = data.join('&');
    headers.setDefault('Content-Type', URL_ENCODED);
  }

  const method = lastValue(options, 'request') ?? defaultMethod(options, body !== undefined);
  const proxy = lastValue(options, 'proxy');
  return { url, method, headers, body, cookies, meta: proxy ? { proxy } : {} };
}
