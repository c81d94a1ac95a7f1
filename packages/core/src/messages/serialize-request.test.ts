import { deserializeRequest, Request, Spider, serializeRequest } from '../index.js';

class Shop extends Spider {
  onError = () => {};
  wrapped = this.parseItem.bind(this);
  parseItem() {}
}
const spider = new Shop();

test('a request survives JSON', () => {
  const options = {
    method: 'POST',
    body: Buffer.from([0, 255]),
    cookies: { id: '1' },
    meta: { depth: 2 },
    priority: -3,
    dontFilter: true,
    callback: spider.parseItem,
    errback: spider.onError,
    cbKwargs: { page: 2 },
    flags: ['seen'],
  };
  const stored = JSON.stringify(
    serializeRequest(new Request('http://a.test/', { ...options, headers: { A: ['1', '2'] } }), spider),
  );
  const request = deserializeRequest(JSON.parse(stored), spider);
  expect(request).toMatchObject(options);
  expect(request.headers.getAll('A')).toEqual(['1', '2']);
});

test('defaults are left out, and a wrapped method is found by its field', () => {
  expect(serializeRequest(new Request('http://a.test/', { callback: spider.wrapped }), spider)).toEqual({
    url: 'http://a.test/',
    callback: 'wrapped',
  });
});

test('a closure is refused, even one named like a method', () => {
  const parseItem = () => {};
  expect(() => serializeRequest(new Request('http://a.test/', { callback: parseItem }), spider)).toThrow(
    'The callback of <GET http://a.test/> is not a method of the spider',
  );
});

test('a bound method is refused, with the advice to leave it unbound', () => {
  const callback = spider.parse.bind(spider);
  expect(() => serializeRequest(new Request('http://a.test/', { callback }), spider)).toThrow('It needs no bind()');
});

test('a method that has gone is named', () => {
  expect(() => deserializeRequest({ url: 'http://a.test/', callback: 'parseOld' }, spider)).toThrow('parseOld');
});
