import { Selector } from '@dragline/selectors';
import { FormRequest } from '../forms/form-request.js';
import { JsonRequest } from './json-request.js';
import { Request } from './request.js';

const url = 'http://a.test/';
const sent = (request) => [request.constructor, request.method, request.headers.get('Content-Type'), `${request.body}`];
const URL_ENCODED = 'application/x-www-form-urlencoded';

describe('replace', () => {
  test('makes a new body from data or formdata, and keeps the class', () => {
    const json = new JsonRequest(url, { method: 'PUT', data: { page: 1 } });
    expect(sent(json.replace({ data: { page: 2 } }))).toEqual([JsonRequest, 'PUT', 'application/json', '{"page":2}']);
    expect(sent(json.replace({ headers: { A: 'b' } }))).toEqual([JsonRequest, 'PUT', 'application/json', '{"page":1}']);
    const form = new FormRequest(url, { formdata: { page: 1 } });
    expect(sent(form.replace({ formdata: { page: 2 } }))).toEqual([FormRequest, 'POST', URL_ENCODED, 'page=2']);
  });

  test('does so for a plain request too, which is what a stored one comes back as', () => {
    const stored = new Request(url, { method: 'POST', body: 'a=1', headers: { 'Content-Type': URL_ENCODED } });
    expect(sent(stored.replace({ formdata: { a: 2 } }))).toEqual([Request, 'POST', URL_ENCODED, 'a=2']);
    expect(sent(stored.replace({ data: [] }))).toEqual([Request, 'POST', 'application/json', '[]']);
  });

  test('sends new fields as the old ones were sent', () => {
    const query = new FormRequest(url, { method: 'GET', formdata: { q: 'a' }, encoding: 'windows-1251' });
    expect(query.replace().replace({ formdata: { q: 'я' } }).url).toBe(`${url}?q=%FF`);

    const options = { formdata: { a: 2 }, enctype: 'multipart/form-data' };
    const multipart = new FormRequest(url, { ...options, formdata: { a: 1 } }).replace({ formdata: { a: 2 } });
    expect(sent(multipart)).toEqual(sent(new FormRequest(url, options)));
  });

  test('does not bring back a header that was deleted', () => {
    const request = new JsonRequest(url, { data: 1 }).replace({ method: 'GET', body: undefined });
    request.headers.delete('Content-Type');
    expect(sent(request.replace())).toEqual([JsonRequest, 'GET', undefined, '']);
  });
});

test.each([
  [{ url }, 'new Request(url, { callback })'],
  ['http://h:99999/', 'Its port must be a number up to 65535.'],
  ['http://h:abc/', 'Its port must be'],
  ['http://a b/', 'Its host is not a valid'],
  ['http://[::1/', 'closing bracket'],
  ['https://', 'Its host is missing.'],
  ['/page/2', 'It needs a scheme'],
  [undefined, 'matched nothing'],
  [[url], 'not a list'],
  [new Selector('<a href="/">').css('a::attr(href)'), 'Call get()'],
])('the URL %j is refused with its fault', (given, message) => {
  expect(() => new Request(given)).toThrow(message);
  expect(() => new JsonRequest(given, { data: 1 })).toThrow(message);
});
