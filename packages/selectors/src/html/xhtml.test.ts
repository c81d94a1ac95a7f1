import { Random } from '@dragline/testing/random';
import { Selector } from '../selector.js';
import { startsLikeXhtml, xhtmlToHtml } from './xhtml.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const bodyOf = (page) => new Selector(xhtmlToHtml(page)).css('body').get().slice('<body>'.length, -'</body>'.length);

test.each([
  ['<script src="s.js"/><p>a</p>', '<script src="s.js"></script><p>a</p>'],
  [
    '<textarea/><iframe src="/" /><title/><a id="top"/>a',
    '<textarea></textarea><iframe src="/"></iframe><title></title><a id="top"></a>a',
  ],
  ['<div title="a/>b"/>c<br/><br></br>', '<div title="a/&gt;b"></div>c<br><br>'],
  ['<p><![CDATA[<b/> &amp;]]></p><!-- <i/> -->', '<p>&lt;b/&gt; &amp;amp;</p><!-- <i/> -->'],
  [
    '<script>a &lt; b; <![CDATA[c("<i/>&amp;</script>")]]></script>d',
    '<script>a < b; c("<i/>&amp;<\\/script>")</script>d',
  ],
  [
    '<ul><li>a<li><a href=/b/>b</a></ul><script>a<b && c</script>',
    '<ul><li>a</li><li><a href="/b/">b</a></li></ul><script>a<b && c</script>',
  ],
])('%s is read as %s', (xhtml, html) => {
  expect(bodyOf(`<html xmlns="${XHTML}"><body>${xhtml}</body></html>`)).toBe(html);
});

test('a page may declare entities, and give its elements a prefix', () => {
  const page = `<!DOCTYPE html [<!ENTITY shop 'A &amp; "B"'>]><h:html xmlns:h="${XHTML}"><h:a title="&shop;">&shop;&copy;</h:a></h:html>`;
  expect(startsLikeXhtml(page)).toBe(true);
  expect(bodyOf(page)).toBe('<a title="A &amp; &quot;B&quot;">A &amp; "B"©</a>');
});

test.each([
  [`<?xml version="1.0"?><!-- <rss> --><!DOCTYPE html PUBLIC "a" "b">\n<html lang="en"\n xmlns='${XHTML}'>`, true],
  [`<feed><content><html xmlns="${XHTML}">`, false],
  [`<urlset xmlns:xhtml="${XHTML}">`, false],
  ['<html><Item/></html>', false],
])('%j is XHTML: %s', (start, expected) => expect(startsLikeXhtml(start)).toBe(expected));

test('a well-formed page has the elements and text that the XML parser finds', () => {
  const random = new Random();
  const text = () => random.pick(['a', ' ', '&amp;lt;', '&#233;', '<![CDATA[<b/>&amp;]]>', '>']);
  const element = (depth) => {
    const name = random.pick(['div', 'span', 'script', 'style', 'textarea']);
    const start = `<${name}${random.pick(['', ' ', ' id="/>"', " id='\"' "])}`;
    const child = () => (depth < 3 && /div|span/.test(name) && random.oneIn(2) ? element(depth + 1) : text());
    return random.oneIn(3) ? `${start}/>` : `${start}>${random.some(0, 3, child).join('')}</${name}>`;
  };
  const outline = (root) =>
    root.xpath('//body//*').map((node) => [node.tagName, node.attrib, node.xpath('string()').get()]);
  for (let round = 0; round < 500; round++) {
    const page = `<html><body>${element(0)}${element(0)}</body></html>`;
    expect([...outline(new Selector(xhtmlToHtml(page)))]).toEqual([...outline(new Selector(page, { type: 'xml' }))]);
  }
});

test.each(['<a', '<a b="', '<!--', '<![CDATA[', '<!DOCTYPE a [', '<!DOCTYPE', '<script>', '&a', '"'])(
  'a page of unfinished %s is read to its end',
  (piece) => expect(xhtmlToHtml(`<p/>${piece.repeat(200_000)}`)).toMatch(/^<p><\/p>/),
);
