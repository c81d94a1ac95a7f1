import { parseArgs } from 'node:util';
import { DraglineError } from '../errors.js';
import { ENCTYPES, encodeBody, encodeUrlEntries, type FormEntry } from '../forms/form-encoding.js';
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

/** Options as `long` or `long:short`. */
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

function declare<Type>(type: Type, specs: string[]) {
  return specs.map((spec): [string, { type: Type; short?: string }] => {
    const [name, short] = spec.split(':');
    return [name, short ? { type, short } : { type }];
  });
}

const OPTIONS = Object.fromEntries<{ type: 'string' | 'boolean'; short?: string }>([
  ...declare('string' as const, [...DATA, ...FORM, ...WITH_VALUE, ...IGNORED_WITH_VALUE]),
  ...declare('boolean' as const, [...FLAGS, ...IGNORED_FLAGS]),
]);

const invalid = (message: string) => new DraglineError('INVALID_CURL', message);

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** The options in order, by their long names. A bare word counts as `url`. */
function readOptions(command: string, ignoreUnknown: boolean): [name: string, value: string][] {
  const [program, ...args] = splitShellWords(command.replace(/^\s*\$ /, ''));
  if (!/^curl(\.exe)?$/.test(program ?? '')) throw invalid('A curl command must begin with "curl".');

  return parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens.flatMap(
    (token): [string, string][] => {
      if (token.kind === 'positional') return [['url', token.value]];
      if (token.kind !== 'option') return [];
      if (!Object.hasOwn(OPTIONS, token.name)) {
        if (ignoreUnknown) return [];
        throw invalid(`The curl option ${token.rawName} is not supported. Remove it, or set ignoreUnknownOptions.`);
      }
      const lacksValue = OPTIONS[token.name].type === 'string' && token.value === undefined;
      if (lacksValue) throw invalid(`The curl option ${token.rawName} needs a value.`);
      return [[token.name, token.value ?? '']];
    },
  );
}

const readsFile = (name: string) => invalid(`Here --${name} would read a file. Give its content in the command.`);

function dataOf(name: string, value: string): string {
  if (name === 'data-raw') return value;
  if (name === 'data-urlencode' ? /^[^=]*@[^=]*$/.test(value) : value.startsWith('@')) throw readsFile(name);
  if (name !== 'data-urlencode') return value;
  const [key, content] = value.includes('=') ? splitOnce(value, '=') : ['', value];
  return encodeUrlEntries([['', content ?? '']], 'utf-8').replace('=', () => (key ? `${key}=` : ''));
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
  // The length is worked out anew, and the encodings on offer must be those that the crawl can undo.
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

/** Reads a command such as a browser's "Copy as cURL" gives. */
export function parseCurl(command: string, ignoreUnknown: boolean): CurlRequest {
  const options = readOptions(command, ignoreUnknown);
  const among = (specs: string[]) => options.filter(([name]) => specs.some((spec) => spec.split(':')[0] === name));
  const all = (name: string) => among([name]).map(([, value]) => value);
  const last = (name: string) => all(name).at(-1);

  // The value of an ignored option looks like one more URL.
  const urls = all('url').length > 1 ? all('url').filter((word) => word.includes('://')) : all('url');
  if (urls.length !== 1) throw invalid('A curl command must name exactly one URL.');
  let url = urls[0].includes('://') ? urls[0] : `http://${urls[0]}`;

  const headers = headersOf(all('header'));
  const cookies = cookiesOf([...headers.getAll('Cookie'), ...all('cookie')]);
  headers.delete('Cookie');
  const offer = (name: string, value: string | undefined) => value !== undefined && headers.setDefault(name, value);
  const user = last('user');
  offer('Authorization', user && `Basic ${Buffer.from(user.includes(':') ? user : `${user}:`).toString('base64')}`);
  offer('User-Agent', last('user-agent'));
  offer('Referer', last('referer'));

  const data = among(DATA).map(([name, value]) => dataOf(name, value));
  const form = among(FORM).map(([name, value]) => formEntryOf(name, value));
  let body: string | Buffer | undefined;
  if (form.length > 0) {
    const multipart = encodeBody(form, 'multipart/form-data', 'utf-8');
    headers.set('Content-Type', multipart.contentType);
    body = multipart.body;
  } else if (data.length > 0 && last('get') !== undefined) {
    url = url.replace(/#.*|$/s, (fragment) => `${url.includes('?') ? '&' : '?'}${data.join('&')}${fragment}`);
  } else if (data.length > 0) {
    const isJson = last('json') !== undefined;
    body = data.join(isJson ? '' : '&');
    offer('Content-Type', isJson ? 'application/json' : ENCTYPES[0]);
    if (isJson) offer('Accept', 'application/json');
  }

  const method = last('request') ?? (last('head') !== undefined ? 'HEAD' : body === undefined ? 'GET' : 'POST');
  const proxy = last('proxy');
  return { url, method, headers, body, cookies, meta: proxy ? { proxy } : {} };
}
