import type { SerializedRequest } from '@dragline/core';

const SECRET_HEADER = /authorization|cookie|token|secret|passw|api-?key|x-auth/i;
const SECRET_KEY = /pass(word|wd|phrase)?$|secret|(access|auth|api|session|^)_?token$|(api|private|access)_?key$/i;
const URL_PASSWORD = /^(\w+:\/\/[^:/@]*):[^/]*@/;

/** Removes the passwords, tokens and cookies from a serialized request, and returns the names of what it removed. */
export function removeCredentials(request: SerializedRequest): string[] {
  const omitted: string[] = [];
  const { headers = {}, meta, cbKwargs } = request;
  for (const [name, values] of Object.entries(headers)) {
    // A header with no values holds no secret. A redirect blocked it, and it must stay blocked.
    if (!SECRET_HEADER.test(name) || values.length === 0) continue;
    delete headers[name];
    omitted.push(name);
  }
  if (request.cookies) omitted.push('cookies');
  delete request.cookies;

  if (typeof meta?.proxy === 'string' && meta.proxy.includes('@')) {
    // The proxy may not be a well-formed URL, so everything up to the last `@` is removed.
    meta.proxy = meta.proxy.replace(/^(\w+:\/\/)?.*@/s, '$1');
    omitted.push('meta.proxy');
  }

  removeNestedSecrets({ meta, cbKwargs }, '', omitted);

  if (URL_PASSWORD.test(request.url)) omitted.push('url');
  request.url = request.url.replace(URL_PASSWORD, '$1@');
  return omitted;
}

/** Removes secrets from `data` at any depth, and adds their paths to `omitted`. */
function removeNestedSecrets(data: object, prefix: string, omitted: string[]): void {
  for (const [key, value] of Object.entries(data)) {
    const path = prefix + key;
    if (typeof value === 'object' && value !== null) removeNestedSecrets(value, `${path}.`, omitted);
    if (typeof value !== 'string') continue;
    if (SECRET_KEY.test(key)) {
      Reflect.deleteProperty(data, key);
      omitted.push(path);
    } else if (URL_PASSWORD.test(value)) {
      Reflect.set(data, key, value.replace(URL_PASSWORD, '$1@'));
      omitted.push(path);
    }
  }
}

/** Puts a URL's password back, if one of the `known` URLs has the same server and user. */
export function restorePassword(href: string, known: readonly string[]): string {
  const url = new URL(href);
  if (url.username === '' || url.password !== '') return href;
  const same = known
    .map((other) => URL.parse(other))
    .find((other) => other?.protocol === url.protocol && other.host === url.host && other.username === url.username);
  url.password = same?.password ?? '';
  return url.href;
}
