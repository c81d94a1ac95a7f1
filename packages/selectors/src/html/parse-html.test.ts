import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEBIAN_PACKAGES, describeWith } from '@dragline/testing';
import { describeWithData, readFiles, unpackDataSet } from '@dragline/testing/data-sets';
import { Random } from '@dragline/testing/random';
import { tagSoup } from '@dragline/testing/tag-soup';
import { ATTRIBUTE, COMMENT, ELEMENT, TEXT } from '../tree/rows.js';
import { scanDocument } from './fast-path/document.js';
import { Unsupported } from './fast-path/unsupported.js';
import { parseWithParse5 } from './parse5.js';

function tryFastPath(page) {
  try {
    return scanDocument(page);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** Everything that a query can learn of a node. */
function describeNode(tree, node) {
  if (node >= tree.size) return [];
  const value = tree.kind(node) > ELEMENT ? tree.value(node) : [tree.isImpliedBody(node), tree.formNumber(node)];
  return [
    tree.kind(node),
    tree.name(node).qualified,
    tree.parent(node),
    tree.childrenStart(node),
    tree.end(node),
    value,
  ];
}

/** As comparing {@link describeNode}, but quick enough for millions of nodes. */
function isSameNode(a, b, node) {
  if (node >= a.size || node >= b.size || a.kind(node) !== b.kind(node)) return false;
  const isPlacedAlike =
    a.parent(node) === b.parent(node) && a.end(node) === b.end(node) && a.childrenStart(node) === b.childrenStart(node);
  if (!isPlacedAlike || a.name(node).qualified !== b.name(node).qualified) return false;
  if (a.kind(node) > ELEMENT) return a.ownValue(node) === b.value(node);
  return a.isImpliedBody(node) === b.isImpliedBody(node) && a.formNumber(node) === b.formNumber(node);
}

/** Checks that the fast path builds parse5's tree or gives up, and returns the share of pages that it built. */
function shareOfFastPath(pages) {
  let taken = 0;
  for (const { name, body } of pages) {
    const fast = tryFastPath(body);
    if (fast === undefined) continue;
    taken++;
    const slow = parseWithParse5(body.toString());
    for (let node = 0, size = Math.max(fast.size, slow.size); node < size; node++) {
      if (isSameNode(fast, slow, node)) continue;
      expect({ name, node, is: describeNode(fast, node) }).toEqual({ name, node, is: describeNode(slow, node) });
    }
  }
  return taken / pages.length;
}

const pageOf = (text) => ({ name: text, body: Buffer.from(text) });

describe('the fast path', () => {
  test.each([
    ['implied tags', 'a<p>b<p>c<ul><li>d<li>e</ul><dl><dt>f<dd>g</dl><table><col><td>h<td>i<tr><th>j</table>'],
    ['stray end tags', '<div>a</span>b</p></br></td></div></div>c'],
    ['formatting that is left open', '<p><b class=x><i>a<p>b</b>c<a href=1>d<a href=2>e'],
    ['formatting that ends inside blocks', '<a href=1>a<i>b<span>c<div id=d>e<p>f<u>g</a>h</div>i<b><p>j</b>k'],
    ['a link in a block in a link', '<a href=1><div>a<a href=2>b</a></div></a>c'],
    ['<xmp>', '<p><b>a<xmp><i>&amp;</xmp>b'],
    ['end tags with no name, and <image>', 'a</></>b<image src=c>'],
    ['a page that is cut in a tag', '<p>a<a href="b'],
    ['a page that is cut in a script', '<p>a<script>b</scr'],
    [
      'raw text',
      '<title>a&amp;<b></title><style>a>b{}</style><script><!--<script></script>--></script><textarea>\nx</textarea>',
    ],
    [
      'SVG and MathML',
      '<svg viewbox=1><clippath/><title><b>a</b></title><![CDATA[&lt;]]></svg><math><mi>x</mi></math>',
    ],
    ['metadata after the head', '<head></head> <!--a--><meta name=b> <body>c</body> <!--d--></html> <!--e-->f'],
    ['forms that overlap', '<form><div></form>a</div>b<table><form><input type=hidden><tr><td>c</table></form>'],
    ['a body that began early', '<html a=1><noscript><img></noscript><body b=2 c=3><html a=4 d=5><body b=6>e'],
    ['templates and lists', '<template><p>a</template><select><optgroup><option>b<option>c</select>'],
    ['markup in a list of options', '<b><select><label>a</label><option><span>b</b></span><div>c</select>d'],
    ['old line ends and references', '<pre>\r\na\rb &notit; &#x80;</pre><a href="?a&copy=1&amp;b">'],
  ])('takes %s', (_, text) => {
    expect(shareOfFastPath([pageOf(text)])).toBe(1);
  });

  test.each(['<table>a<tr>', '<frameset>', 'a\0b', '<!--a', '<div>'.repeat(300)])('leaves %j to parse5', (text) => {
    expect(tryFastPath(Buffer.from(text))).toBeUndefined();
  });

  test("builds parse5's tree from tag soup", () => {
    const random = new Random();
    const pages = Array.from({ length: Number(process.env.SOUP_PAGES ?? 10_000) }, () => pageOf(tagSoup(random)));
    expect(shareOfFastPath(pages)).toBeGreaterThan(0.5);
  });

  test("builds parse5's tree from misnested formatting", () => {
    const random = new Random();
    const piece = () => {
      const tag = random.pick(['a', 'b', 'i', 'font', 'span', 'p', 'div', 'li', 'form', 'button']);
      return random.pick(['x', `<${tag}>`, `<${tag} id=${random.below(9)}>`, `</${tag}>`]);
    };
    const pages = Array.from({ length: 3000 }, () => pageOf(random.some(5, 30, piece).join('')));
    expect(shareOfFastPath(pages)).toBeGreaterThan(0.9);
  });

  test('reads bytes that are not UTF-8 as a decoder does', () => {
    const body = Buffer.from('<p \xe9=\xe2\x82 \xc3\xa9=1 \xe8=2>\xf0\x9f<\xe9<x\xff>\xe2</y>\x82\xac', 'latin1');
    expect(shareOfFastPath([{ name: 'damaged', body }])).toBe(1);
  });

  test('goes on working when pages have filled the table of names', () => {
    const pages = Array.from({ length: 300 }, (_, index) => pageOf(`<p><x${'y'.repeat(999)}${index} a=b><svg><g/>`));
    expect(shareOfFastPath(pages)).toBe(1);
  });
});

describeWith(['postgresql-doc-15', 'python3.11-doc'], 'the fast path on documentation sites', () => {
  test.each(['postgresql-doc-15', 'python3.11-doc'])('%s', (site) => {
    const pages = readFiles(DEBIAN_PACKAGES[site], '.html');
    expect(shareOfFastPath(pages)).toBeGreaterThan(0.85);
  });
});

describeWithData('real-pages', 'the fast path on real pages', () => {
  test("builds parse5's tree for at least 85%", () => {
    expect(shareOfFastPath(readFiles(unpackDataSet('real-pages'), '.html'))).toBeGreaterThan(0.85);
  });
});

describeWithData('content-pages', 'the fast path on pages of today', () => {
  // Comparing them all with parse5 takes minutes. Set ALL_PAGES to do that.
  test("takes 99.5%, and builds parse5's tree", () => {
    const pages = readFiles(unpackDataSet('content-pages'), '.html');
    expect(pages.filter(({ body }) => tryFastPath(body)).length / pages.length).toBeGreaterThan(0.995);
    expect(shareOfFastPath(pages.filter((_, index) => process.env.ALL_PAGES || index % 50 === 0))).toBeGreaterThan(0.9);
  }, 600_000);
});

describeWithData('html5lib', 'the tests of html5lib', () => {
  let cases;
  beforeAll(() => {
    cases = readFiles(join(unpackDataSet('html5lib'), 'tree-construction'), '.dat').flatMap(({ name, path }) =>
      `\n${readFileSync(path, 'utf8')}`
        .split('\n#data\n')
        .slice(1)
        .map((text) => ({
          name,
          data: text.slice(0, Math.max(0, text.search(/(^|\n)#errors\n/))),
          isWholePage: !/^#(document-fragment|script-on)$/m.test(text),
          expected: text.slice(text.indexOf('\n#document\n') + 11).trimEnd(),
        })),
    );
  });

  test("give parse5's tree on the fast path", () => {
    expect(shareOfFastPath(cases.map(({ data }) => pageOf(data)))).toBeGreaterThan(0.5);
  });

  test('give the expected tree', () => {
    const pages = cases.filter(({ isWholePage }) => isWholePage);
    const differing = pages.filter(({ data, expected }) => {
      const tree = tryFastPath(Buffer.from(data)) ?? parseWithParse5(data);
      return outline(tree, 0, '').trimEnd() !== withoutWhatQueriesCannotSee(expected);
    });
    // The standard has lately allowed markup in a <select>, which parse5 still leaves out.
    expect(differing.filter(({ data }) => !data.includes('<select>'))).toEqual([]);
    expect([pages.length, differing.length]).toEqual([1592, 25]);
  });
});

/** A tree in html5lib's notation. */
function outline(tree, parent, indent) {
  const attributes = [];
  let children = '';
  for (let node = parent + 1; node < tree.end(parent); node = tree.end(node)) {
    const { qualified } = tree.name(node);
    if (tree.kind(node) === ATTRIBUTE) attributes.push([qualified, `| ${indent}${qualified}="${tree.value(node)}"\n`]);
    else if (tree.kind(node) === TEXT) children += `| ${indent}"${tree.value(node)}"\n`;
    else if (tree.kind(node) === COMMENT) children += `| ${indent}<!-- ${tree.value(node)} -->\n`;
    else children += `| ${indent}<${qualified}>\n${outline(tree, node, `${indent}  `)}`;
  }
  const order = (name) => name.replace(/^xml:(lang|space)/, 'xml $1');
  attributes.sort(([a], [b]) => (order(a) < order(b) ? -1 : 1));
  return attributes.map(([, line]) => line).join('') + children;
}

/** The tree has no doctype and no namespaces, and a template's content is its children. */
function withoutWhatQueriesCannotSee(expected) {
  const contentIndents = [];
  const lines = `\n${expected}`
    .split('\n| ')
    .slice(1)
    .flatMap((line) => {
      const text = line.trimStart();
      const indent = line.length - text.length;
      while (contentIndents.at(-1) >= indent) contentIndents.pop();
      if (text === 'content') contentIndents.push(indent);
      if (text === 'content' || text.startsWith('<!DOCTYPE')) return [];
      const plain = text.replace(/^<(svg|math) /, '<').replace(/^(xlink|xml|xmlns) /, '$1:');
      return `| ${' '.repeat(indent - 2 * contentIndents.length)}${plain}`;
    });
  return lines.join('\n');
}
