import { gzipSync } from 'node:zlib';
import { httpHandlers } from '@dragline/download-handlers-http';
import { serve } from '@dragline/testing';
import { reply, visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';
import { parseRefresh } from './meta-refresh.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const tag = (content) => `<META CONTENT="${content}" HTTP-EQUIV="Refresh">`;
const ARTICLE = `<h1>Lamps</h1>${'<p>A desk lamp of brass, with a green shade.</p>'.repeat(20)}`;

test.each([
  ['0;url=/a', { seconds: 0, href: '/a' }],
  [" 5.5 , URL = '/a b' junk", { seconds: 5, href: '/a b' }],
  ['.5 /a', { seconds: 0, href: '/a' }],
  ['1; urls.html', { seconds: 1, href: 'urls.html' }],
  ['30', undefined],
  ['30; ', undefined],
  ['soon; url=/a', undefined],
])('%j is read as %j', (content, expected) => expect(parseRefresh(content)).toEqual(expected));

test.each([
  ['a tag', tag('0;url=/end?a=1&amp;b=2'), '/end?a=1&b=2'],
  ['a tag under <base>', `<base href="/x/">${tag('0;url=../end')}`, '/end'],
  ['a compressed page', reply(200, { 'Content-Encoding': 'gzip' }, gzipSync(tag('0;url=/end'))), '/end'],
  ['the header', reply(200, { Refresh: '1; url=/end' }), '/end'],
  [
    'XHTML as XML',
    reply(
      200,
      { 'Content-Type': 'application/xml' },
      '<html xmlns="http://www.w3.org/1999/xhtml"><meta http-equiv="refresh" content="3;url=/end"/></html>',
    ),
    '/end',
  ],
  [
    'a feed that quotes a page',
    reply(200, { 'Content-Type': 'text/xml' }, `<rss>${tag('0;url=/end').toLowerCase()}</rss>`),
    '/',
  ],
  ['a long wait', tag('100;url=/end'), '/'],
  ['a page with a timer in its header', reply(200, { Refresh: '60; url=/end' }, '<h1>Account</h1>'), '/'],
  ['a page with a timer in a tag', `${tag('60;url=/end')}<a href="/end">Log out</a>`, '/'],
  ['a picture in a slide show', `${tag('20;url=/end')}<img src="1.jpg">`, '/'],
  ['a long page with a short timer', tag('5;url=/end') + ARTICLE, '/'],
  ['data with a timer', reply(200, { Refresh: '5; url=/end', 'Content-Type': 'application/json' }, '[1]'), '/'],
  ['a long page that leaves at once', tag('0;url=/end') + ARTICLE, '/end'],
  ['a notice', `${tag('5;url=/end')}<p>Wir sind umgezogen.</p>`, '/end'],
  ['a notice with a long wait', `${tag('30;url=/end')}<p>You will be redirected.</p>`, '/end'],
  ['a blank page with a long wait', `<title>Shop</title>${tag('60;url=/end')}`, '/end'],
  ['a page that reloads itself', tag('5;url=/#top'), '/'],
  ['<noscript>', `<noscript>${tag('0;url=/end')}</noscript>`, '/'],
  ['a comment or script', `<!-- ${tag('0;url=/end')} --><script>${tag('0;url=/end')}</script>`, '/'],
  ['plain text', reply(200, { 'Content-Type': 'text/plain' }, tag('0;url=/end')), '/'],
  ['a broken URL', tag('0;url=http://['), '/'],
])('%s', async (_name, page, end) => {
  const site = await serve({ '/': page, '/end': 'end' });
  const { responses } = await visit([site.url]);
  expect(responses.map(({ url }) => url)).toEqual([site.url + end]);
  expect(responses[0].meta.redirect_reasons).toEqual(end === '/' ? undefined : ['meta refresh']);
});

test('a page that is kept is counted, and a METAREFRESH_MAXDELAY that is set decides alone', async () => {
  const site = await serve({ '/': tag('60;url=/end') + ARTICLE, '/end': 'end' });
  expect((await visit([site.url])).stats['metarefresh/page_kept']).toBe(1);
  expect((await visit([site.url], { METAREFRESH_MAXDELAY: 61 })).texts).toEqual(['end']);
});
