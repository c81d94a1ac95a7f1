import { Selector } from '@dragline/selectors';
import { HtmlRenderer, Parser } from 'commonmark';
import fc from 'fast-check';
import { marked } from 'marked';
import { readTables, toMarkdown } from '../index.js';

const convert = (html, options?) => toMarkdown(new Selector(html, { type: 'html' }), options);

test.each([
  ['<h2>Use <code>a_b</code><a href="#use">¶</a></h2><p>One\n two<br>three', '## Use `a_b`\n\nOne two\\\nthree'],
  ['<p><b>bold </b><i>and <b>both</b></i> snake_case <s>old</s>', '**bold** _and **both**_ snake_case ~~old~~'],
  ['a<b>"b"</b>c', 'a<strong>"b"</strong>c'],
  ['<p>1. *not* [a](list) &lt;b&gt; &amp;amp;', '1\\. \\*not\\* \\[a\\](list) \\<b> \\&amp;'],
  ['<ol start=9><li>a<ul><li>b</ul><li><p>c<p>d</ol>', '9. a\n   - b\n10. c\n\n    d'],
  ['<ul><li>a</li><ul><li>b</ul><li>c</ul><ul><li>d</ul>', '- a\n  - b\n- c\n\n* d'],
  ['<blockquote><p>a<pre>b\n\nc</pre></blockquote>', '> a\n>\n> ```\n> b\n>\n> c\n> ```'],
  ['<div class="highlight-python"><pre><span>if</span> a:\n  ```\n</pre></div>', '````python\nif a:\n  ```\n````'],
  ['<pre><code class="language-js"><div>a</div><div>b</div></code><button>Copy</button></pre>', '```js\na\nb\n```'],
  ['<dl><dt>term<dd>meaning</dl><script>no</script>', '**term**\n\nmeaning'],
  ['<a href="java\nscript:go()">a</a> <img src="data:image/gif," data-src="b.png" alt="[b]">', 'a ![\\[b\\]](b.png)'],
  [
    '<table><caption>C<tr><th>a<th>b<tr><td colspan=2><code>x|y</code><tr><td><p>1<p>2<td>3</table>',
    'C\n\n| a | b |\n| --- | --- |\n| `x\\|y` |  |\n| 1<br>2 | 3 |',
  ],
  ['<table><tr><td><h1>Page</h1><td>laid out</table>', '# Page\n\nlaid out'],
])('%j', (html, markdown) => {
  expect(convert(html)).toBe(markdown);
});

test('URLs are absolute where the page has a URL, and carry no login', () => {
  const html = '<base href="/docs/"><p><a href="a (1).html">a</a>';
  const expected = '[a](http://a.example/docs/a%20\\(1\\).html)';
  expect(toMarkdown({ url: 'http://me:secret@a.example/', selector: new Selector(html) })).toBe(expected);
  expect(toMarkdown(new Selector(html).css('p'), { baseUrl: 'http://a.example/' })).toBe(expected);
});

test('the results of a query follow each other, and what was dropped is gone', () => {
  const page = new Selector('<ol><li>a<li>b<i>c</i></ol>');
  page.css('i').drop();
  expect(toMarkdown(page.css('li'))).toBe('- a\n- b');
  expect(toMarkdown(page.css('table'))).toBe('');
  expect(() => toMarkdown('<p>')).toThrow('pass new Selector(html)');
});

describe('generated documents', () => {
  const PIECES = [...'*_`~[]()<>#-+=|\\!&:."1aé😀  \n', '1.', '2)', '&amp;', '---', '```', '<b>', 'http://a', '    '];
  const text = fc
    .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
    .map((pieces) => pieces.join('').replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  const some = (part, maxLength = 3) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
  const inside = (tag, content, attributes = '') => content.map((html) => `<${tag}${attributes}>${html}</${tag}>`);
  const styled = (content) => fc.oneof(content, inside('em', some(content)), inside('strong', some(content)));
  const phrase = styled(styled(fc.oneof(text, text, inside('code', text))));
  const line = some(styled(fc.oneof(phrase, phrase, inside('a', phrase, ' href="http://a.example/(x)_y"'))));
  const leaf = fc.oneof(
    inside('p', line),
    inside(
      'p',
      fc.tuple(line, line).map((lines) => lines.join('<br>')),
    ),
    inside('h2', line),
    inside(
      'pre',
      text.map((code) => `x${code}x`),
    ),
    fc.constant('<hr>'),
  );
  const nest = (block) =>
    fc.oneof(
      leaf,
      inside('blockquote', some(block, 2)),
      ...['ul', 'ol'].map((list) => inside(list, some(inside('li', some(block, 2)), 2))),
    );

  /** Each visible character with the elements around it, which are numbered so that two lists differ from one. */
  function structureOf(html) {
    const found = [];
    const visit = (node, around, styles) => {
      const tag = node.tagName;
      if (tag === undefined) {
        const value = node.xpath('string()').get();
        const characters = around.includes('pre') ? value.trim() : value.replace(/\s/g, '');
        for (const character of characters) found.push(`${around} ${[...new Set(styles)].sort()} ${character}`);
        return;
      }
      if (tag === 'hr') found.push(`${around} hr`);
      const isBlock = /^(?:ul|ol|li|blockquote|h2|pre)$/.test(tag);
      const isStyle = /^(?:em|strong|code|a)$/.test(tag) && !around.includes('pre');
      const inner = isBlock ? `${around}/${tag}@${found.length}` : around;
      const style = isStyle ? [tag + (node.attr('href') ?? '')] : [];
      for (const child of node.xpath('node()')) visit(child, inner, [...styles, ...style]);
    };
    const page = new Selector(html, { type: 'html' });
    visit(page, '', []);
    return { found, words: page.text() };
  }

  test('a CommonMark parser gives the same structure back', () => {
    fc.assert(
      fc.property(some(nest(nest(leaf))), (html) => {
        const markdown = convert(html);
        const rendered = new HtmlRenderer().render(new Parser().parse(markdown));
        expect({ markdown, ...structureOf(rendered) }).toEqual({ markdown, ...structureOf(html) });
      }),
      { numRuns: 150 },
    );
  });

  test("a parser of GitHub's tables gives the same cells back", () => {
    const row = (tag) => fc.tuple(text, text).map(([a, b]) => `<tr><${tag}>x${a}<${tag}>${b}`);
    fc.assert(
      fc.property(row('th'), some(row('td')), (head, body) => {
        const html = `<table>${head}${body}</table>`;
        expect(readTables(new Selector(marked.parse(convert(html))))).toEqual(readTables(new Selector(html)));
      }),
    );
  });
});
