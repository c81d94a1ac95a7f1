import { Request } from './request.js';
import { Response } from './response.js';

const URL_OF_PAGE = 'http://a.example/shop/page?x=1';
const respond = (body, type = 'text/html') => new Response(URL_OF_PAGE, { body, headers: { 'Content-Type': type } });
const bytes = (text) => Buffer.from(text, 'latin1');
const urls = (requests) => requests.map(({ url }) => url);

describe('a file reads the same however it was saved', () => {
  const SAVED = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16 with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16': (text) => Buffer.from(text, 'utf16le'),
    'big-endian UTF-16 with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
    'windows-1252': (text) => bytes(text.replace('€', '\x80')),
    'a string with a mark': (text) => `\uFEFF${text}`,
  };

  test.each(Object.entries(SAVED))('%s', (_, save) => {
    const json = respond(save('{"name": "Café €5"}\r\n'), 'application/octet-stream');
    expect([json.text, json.json()]).toEqual(['{"name": "Café €5"}\r\n', { name: 'Café €5' }]);
    expect(json.jmespath('name').get()).toBe('Café €5');
    expect(respond(save('<title>Café €5</title>')).css('head > title::text').get()).toBe('Café €5');
    expect(respond(save('<?xml version="1.0"?><Name>Café €5</Name>'), '').xpath('/Name/text()').get()).toBe('Café €5');
  });
});

describe('the kind of document', () => {
  test.each([
    ['text/xml', '<Link>x</Link>', 'Link'],
    ['application/atom+xml', '<Link>x</Link>', 'Link'],
    ['text/plain', '<?xml version="1.0"?><Link>x</Link>', 'Link'],
    ['text/plain', '<?xml version="1.0"?><html><Link>x</html>', 'html'],
    ['application/xhtml+xml', '<?xml version="1.0"?><html xmlns="urn:x"/>', 'html'],
    ['text/html', '[draft] <h1>x</h1>', 'html'],
    ['text/html', '{"html": "<h1>x</h1>"}', undefined],
    ['', '', 'html'],
  ])('%j with %j has the root %s', (type, body, root) => {
    expect(respond(body, type).selector.tagName).toBe(root);
  });

  test('JSON has no elements, and a page no JSON', () => {
    expect(respond('{"html": "<h1>x</h1>"}', 'application/json').css('h1').getAll()).toEqual([]);
    expect(respond('<h1>x</h1>').jmespath('a').getAll()).toEqual([]);
  });

  test('broken JSON is an error that names the response', () => {
    const response = respond('{"a": ', 'application/json');
    expect(() => response.json()).toThrow(`The body of <200 ${URL_OF_PAGE}> is not JSON`);
    expect(() => response.jmespath('a')).toThrow(expect.objectContaining({ code: 'INVALID_JSON' }));
  });

  test('namespaces and drops on the selector apply to the response', () => {
    const response = respond('<r xmlns="urn:a"><b>1</b><b>2</b></r>', 'text/xml');
    response.selector.registerNamespace('a', 'urn:a');
    response.xpath('//a:b[1]').drop();
    expect(response.xpath('//a:b/text()').getAll()).toEqual(['2']);
  });
});

describe('links', () => {
  test.each([
    ['', 'http://a.example/shop/next'],
    ['<base target=_top><base href="/other/"><base href="/third/">', 'http://a.example/other/next'],
    ['<!-- <base href="/other/"> -->', 'http://a.example/shop/next'],
    ['<base href="http://[">', 'http://a.example/shop/next'],
    ['<base href="javascript:0">', 'http://a.example/shop/next'],
  ])('under %j, next is %s', (body, url) => {
    expect([respond(body).urljoin(' next\n'), respond(body).follow('next').url]).toEqual([url, url]);
  });

  test('a page from a file or an FTP server has a base too', () => {
    expect(respond('<html><base href="/other/">', '').urljoin('next')).toBe('http://a.example/other/next');
  });

  test("a query is sent in the page's encoding, and a path in UTF-8", () => {
    const response = respond(bytes('<a href="/\xff?q=\xff#\xff">'), 'text/html; charset=cp1251');
    expect(response.follow(response.css('a')).url).toBe('http://a.example/%D1%8F?q=%FF#%D1%8F');
    expect(respond(bytes(''), 'text/html; charset=sjis').urljoin('/?q=東')).toBe('http://a.example/?q=%93%8C');
  });

  test('follow() takes text, URLs, elements, attributes and links, and passes its options on', () => {
    const response = respond('<a href="/x">');
    const targets = [
      '/x',
      new URL('http://a.example/x'),
      { url: '/x' },
      response.css('a'),
      response.css('a::attr(href)'),
    ];
    expect(new Set(urls(targets.map((target) => response.follow(target))))).toEqual(new Set(['http://a.example/x']));
    expect(response.follow('/x', { priority: 3, meta: { a: 1 } })).toMatchObject({ priority: 3, meta: { a: 1 } });
  });

  test('follow() says when there is no link', () => {
    const response = respond('<a>');
    expect(() => response.follow(response.css('a'))).toThrow('follow() got no link');
    expect(() => response.follow(undefined)).toThrow('follow() got no link');
    expect(() => response.follow('http://[')).toThrow('is not a valid URL');
    expect(() => response.followAll('/x')).toThrow('followAll() takes a list');
  });

  test('followAll() leaves out what leads to no page, and gives each request its own meta', () => {
    const response = respond('<a href=1><a><a href="mailto:a@b"><a href="http://["><a href=" JavaScript:0"><a href=2>');
    const requests = response.followAll(response.css('a'), { meta: {} });
    expect(urls(requests)).toEqual(['http://a.example/shop/1', 'http://a.example/shop/2']);
    expect(requests[0].meta).not.toBe(requests[1].meta);
  });

  test.each([
    ['a page', 'text/html', '<base href="/shop/">', true],
    ['a feed', 'text/xml', '<r><base href="/other/"/></r>', false],
    ['a table', 'text/csv', 'caf\xe9,2', false],
    ['an archive', '', 'PK\x03\x04\0\0\xff', false],
  ])('following from %s never makes its text', (_, type, body, isParsed) => {
    const response = respond(bytes(body), type);
    const [text, selector] = ['text', 'selector'].map((name) => jest.spyOn(Response.prototype, name, 'get'));
    expect(response.follow('é').url).toBe('http://a.example/shop/%C3%A9');
    expect([text.mock.calls.length, selector.mock.calls.length > 0]).toEqual([0, isParsed]);
    jest.restoreAllMocks();
  });
});

describe('replace()', () => {
  const request = new Request(URL_OF_PAGE, { meta: { a: 1 } });
  const original = new Response(URL_OF_PAGE, { body: bytes('\xff'), encoding: 'cp1251', flags: ['cached'], request });

  test('keeps what is not changed, and shares nothing that can change', () => {
    const copy = original.replace({ status: 404, url: 'http://b.example/' });
    copy.flags.push('x');
    copy.headers.set('A', 'b');
    expect(copy).toMatchObject({ status: 404, url: 'http://b.example/', text: 'я', meta: { a: 1 } });
    expect([original.flags, original.headers.get('A')]).toEqual([['cached'], undefined]);
  });

  test('decodes afresh', () => {
    expect(original.replace({ encoding: 'latin1' }).text).toBe('ÿ');
    expect(original.replace({ body: '<p>東' }).css('p::text').get()).toBe('東');
    expect(() => original.replace({ encoding: 'klingon' })).toThrow('"klingon" is not an encoding');
  });

  test('detects the encoding of new bytes, also where the old body was a string', () => {
    expect(respond('a', 'text/html; charset=cp1251').replace({ body: bytes('\xff') }).text).toBe('я');
    expect(respond('я', 'text/html; charset=cp1251').replace({ status: 201 }).text).toBe('я');
  });
});

test.each(['application/xhtml+xml', 'application/xml', 'text/xml; charset=utf-8', 'text/plain'])(
  'XHTML as %s answers the queries of HTML, and those with its namespace',
  (type) => {
    const namespaces = { x: 'http://www.w3.org/1999/xhtml' };
    const body = `<?xml version="1.0"?><html xmlns="${namespaces.x}">
      <head><script src="s.js"/><base href="/shop/"/></head><body><div/><a href="lamp">Lamp</a></body></html>`;
    const response = new Response('http://a.test/', { headers: { 'Content-Type': type }, body });
    expect(response.followAll(response.css('body > a')).map(({ url }) => url)).toEqual(['http://a.test/shop/lamp']);
    expect(response.xpath('//a/text()').getAll()).toEqual(['Lamp']);
    expect(response.xpath('//x:body/x:*[2]/self::x:a/text()', { namespaces }).getAll()).toEqual(['Lamp']);
  },
);
