import { httpHandlers } from '@dragline/download-handlers-http';
import { describeWith, serveRaw } from '@dragline/testing';
import { chromiumPage } from '@dragline/testing/chromium';
import { visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';

const MINUTE = 60_000;
const date = (minutes) => new Date(Date.now() + minutes * MINUTE).toUTCString();
const numbered = (prefix, count, attributes = '') =>
  Array.from({ length: count }, (_, n) => `${prefix}${n}=1${attributes}`);

/** Each case is the pages to visit, in order: a URL, the cookies that it sets, and its `Date`. `@` is the case's site. */
const CASES = {
  bytes: [['@/', ['a=Citt\xc3\xa0', '\xa0b\xa0=\xa0\x85', 'c = x y \t', 'd="q;r"', 'e=a=b', 'f g=1', 'h=']], ['@/']],
  tabs: [['@/', ['a=x\ty', 'b\tc=1', 'd=1;\tPath=/', 'e=1; x=y\tz']], ['@/']],
  empty: [['@/', ['a=1', '=', ' ; Path=/', '']], ['@/']],
  nameless: [['@/', ['bare']], ['@/', ['=other']], ['@/', ['=a=b']], ['@/', ['__Host-a']], ['@/', ['=']], ['@/']],
  sizes: [
    ['@/in/', [`a=${'x'.repeat(4095)}`, `b=${'x'.repeat(4096)}`, `c=1; Path=/; Path=/${'x'.repeat(1024)}`]],
    ['@/in/'],
    ['@/'],
  ],
  'escaped paths': [
    [
      '@/',
      [
        'a=1; Path=/my%20shop',
        'b=1; Path=/my shop',
        'c=1; Path=/citt%C3%A0',
        'd=1; Path=/citt\xc3\xa0',
        'e=1; Path=/%41',
        'f=1; Path=/a%7Cb',
        'g=1; Path=/a|b',
      ],
    ],
    ...['my shop/x', 'my%20shopping', 'città', 'citt%c3%a0', 'A', '%41', 'a|b'].map((path) => [`@/${path}`]),
  ],
  'default paths': [
    ['@/my shop/%FF/in?x=/y', ['a=1', 'b=1; Path=in', 'c=1; Path=/; Path=']],
    ['@/my shop/%FF/'],
    ['@/my shop/'],
  ],
  domains: [
    [
      'www.@/',
      [
        'a=1; Domain=@',
        'b=1; Domain=.WWW.@',
        'c=1; Domain=test',
        'd=1; Domain=api.@',
        'e=1; Domain=@.',
        'f=1; Domain=',
        'g=1; Domain=@; Domain=',
        'h=1; Domain=@:80',
        'i=1; Domain=..@',
        'j=1; Domain=.',
      ],
    ],
    ...['www.@', '@', 'api.@', 'a.www.@', 'www.@.'].map((host) => [`${host}/`]),
  ],
  'a final dot': [['www.@./', ['a=1', 'b=1; Domain=@', 'c=1; Domain=@.']], ['www.@./'], ['@./'], ['www.@/']],
  'odd hosts': [
    ...['127.0.0.2', '[::1]', 'intranet', 'localhost', 'a_b.@', 'xn--bcher-kva.test'].flatMap((host) => [
      [
        `${host}/`,
        ['a=1', `b=1; Domain=${host}`, `c=1; Domain=.${host}`, 'd=1; Domain=b\xc3\xbccher.test', 'e=1; Domain=0.0.2'],
      ],
      [`${host}:8080/`],
    ]),
    ['a.intranet/'],
    ['b.a_b.@/'],
  ],
  twins: [['@/', ['a=host', 'a=domain; Domain=@']], ['@/', ['a=; Max-Age=0; Domain=@']], ['@/']],
  order: [['@/', ['a=1', 'b=1', 'c=1', 'd=1; Path=/in']], ['@/', ['a=2', 'b=1']], ['@/in']],
  security: ['@', '127.0.0.3'].flatMap((host) => [
    [
      `${host}/`,
      [
        'a=1; Secure',
        'b=1; SameSite=None',
        'c=1; SameSite=None; Secure',
        'd=1; Partitioned',
        '__secure-e=1',
        '__Secure-f=1; Secure',
        '__Host-g=1; Secure',
        '__Host-h=1; Secure; Path=/',
        '__Http-i=1; Secure',
        '__Http-j=1; Secure; HttpOnly',
      ],
    ],
    [`${host}/`, ['a=2']],
    [`${host}/`],
  ]),
  lifetimes: [
    [
      '@/',
      ['0', '-1', '+60', '1.5', 'x', '9'.repeat(30), `-${'9'.repeat(30)}`].map((age, n) => `a${n}=1; Max-Age=${age}`),
    ],
    ['@/', [`b=1; Max-Age=60; Expires=${date(-60)}`, `c=1; Max-Age=x; Expires=${date(-60)}`]],
    [
      '@/',
      [
        '0',
        '-1',
        'Thu, 01-Jan-70 00:00:01 GMT',
        '"Thu, 01 Jan 1970 00:00:00 GMT"',
        '1 January 2001 1:2:3',
        '2001-01-01T00:00:00Z',
        'Mon, 01 Jan 0001 00:00:00 GMT',
        'Mon, 01 Jan 1600 00:00:00 GMT',
        'Fri, 31 Dec 9999 23:59:59 GMT',
      ].map((expires, n) => `d${n}=1; Expires=${expires}`),
    ],
    ['@/'],
  ],
  'a slow clock': [['@/', [`a=1; Expires=${date(-100)}`, `b=1; Expires=${date(-130)}`], date(-120)], ['@/']],
  'a fast clock': [['@/', [`a=1; Expires=${date(140)}`, `b=1; Expires=${date(110)}`], date(120)], ['@/']],
  eviction: [
    ['@/', ['first=1', 'renewed=1', ...numbered('a', 178)]],
    ['@/', ['renewed=1']],
    ['@/', ['last=1']],
    ['@/'],
  ],
  'eviction across hosts': [['a.@/', numbered('a', 100)], ['b.@/', numbered('b', 100)], ['a.@/'], ['b.@/']],
  'eviction by rank': [
    [
      '127.0.0.4/',
      ['safe=1; Secure', 'high=1; Priority=High', ...numbered('a', 140), ...numbered('b', 45, '; Priority=Low')],
    ],
    ['127.0.0.4/'],
  ],
};

const steps = Object.entries(CASES).flatMap(([name, pages], index) =>
  pages.map(([url, lines = [], time]) => {
    const onSite = (text) => text.replaceAll('@', `site${index}.test`);
    const headers = [...lines.map((line) => `Set-Cookie: ${onSite(line)}`), ...(time ? [`Date: ${time}`] : [])];
    return { name, url: `http://${onSite(url)}`, headers };
  }),
);

/** A proxy that answers each step itself, and notes the cookies that came with it. */
async function serveSteps() {
  const sent = [];
  const server = await serveRaw((socket) => {
    let head = '';
    socket.on('data', (data) => {
      head += data.toString('latin1');
      if (!head.endsWith('\r\n\r\n')) return;
      const step = steps[/^GET \S+[?&]step=(\d+) /.exec(head)?.[1]];
      if (step) sent.push(`${step.name}, ${step.url}: ${/\r\nCookie: ([^\r]*)/i.exec(head)?.[1]}`);
      const lines = ['HTTP/1.1 200 OK', 'Content-Type: text/html', 'Connection: close', ...(step?.headers ?? [])];
      socket.end(`${lines.join('\r\n')}\r\n\r\n<link rel=icon href=data:,>`, 'latin1');
    });
  });
  return { proxy: server.url, sent };
}

describeWith(['chromium'], 'against Chromium', () => {
  test('the same cookies are sent, in the same order', async () => {
    const urls = steps.map(({ url }, index) => `${url}${url.includes('?') ? '&' : '?'}step=${index}`);
    const [theirs, ours] = [await serveSteps(), await serveSteps()];
    const page = await chromiumPage(theirs.proxy);
    for (const url of urls) await page.goto(url);
    await visitWith([httpHandlers(), middlewares()])(urls.map((url) => [url, { meta: { proxy: ours.proxy } }]));

    expect(theirs.sent).toHaveLength(steps.length);
    expect(ours.sent).toEqual(theirs.sent);
  }, 240_000);
});
