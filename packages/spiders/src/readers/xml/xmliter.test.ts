import { Selector } from '@dragline/selectors';
import fc from 'fast-check';
import { readXmlNodes } from './xml-nodes.js';
import { xmliter } from './xmliter.js';

const textsOf = (nodes) => Array.from(nodes, (node) => node.xpath('string()').get());
const texts = (source, tag = 'item', options = {}) => textsOf(xmliter(source, tag, options));

test.each([
  ['<r><item>1</item><items>no</items><item/><item\na="/>">2</item ></r>', ['1', '', '2']],
  ['<r><!-- <item>no</item> --><?pi <item>?><item><![CDATA[</item>]]></item></r>', ['</item>']],
  ['<r><item>a<item>b</item></item></r>', ['ab', 'b']],
  ['<r><item>AT&T 1 < 2<br></p></item><item>left open</r>', ['AT&T 1 < 2', 'left open']],
  ['<!DOCTYPE r [<!ENTITY e "<item>no</item>"> <!-- it\'s ]> -->]><r><item>1</item></r>', ['1']],
  ['<r><item>1<item>2</item><item>3<item>4</r>', ['1', '2', '3', '4']],
  ['<r><item>1</itme><item><g:id>2</id></item></r>', ['1', '2']],
  ['<item>root</item>', ['root']],
])('%s', (xml, expected) => {
  expect(texts(xml)).toEqual(expected);
});

test('a stray quote spoils only its own node', () => {
  const found = texts('<r><item><a href="x>1</a></item><item id="2">2</item><item><a b="</item><item>4</item></r>');
  expect([found.length, found[1], found[3]]).toEqual([4, '2', '4']);
});

test('nodes nested past the limit are refused', () => {
  const nested = (depth) => '<item>'.repeat(depth) + '</item>'.repeat(depth);
  expect(texts(nested(100))).toHaveLength(100);
  expect(() => texts(nested(101))).toThrow('more than 100 deep');
});

test('what entities may add is counted over the whole feed', () => {
  const levels = [1, 2, 3, 4].map((level) => `<!ENTITY e${level} "${`&e${level - 1};`.repeat(10)}">`);
  const items = `${'<item>&e4;</item>'.repeat(100)}<item>&loop;</item><item>&e0;</item>`;
  const xml = `<!DOCTYPE r [<!ENTITY loop "&loop;"><!ENTITY e0 "0123456789">${levels.join('')}]><r>${items}</r>`;
  const warnings = [];
  const found = texts(xml, 'item', { onWarning: (message) => warnings.push(message) });
  expect(found[0]).toHaveLength(100_000);
  expect(found.join('').length).toBeLessThan(1_000_000);
  expect(found.slice(-3)).toEqual(['&e4;', '&loop;', '0123456789']);
  expect(warnings).toEqual([expect.stringContaining('stay as written')]);
});

test('entities are read as in the whole document', () => {
  const xml =
    '<!DOCTYPE r [<!-- <!ENTITY co "Old"> --><!ENTITY ltd "Ltd"><!ENTITY co "Acme &ltd;"><!ENTITY x SYSTEM "absent.txt">]><r><item>&co; &x; &#233;</item></r>';
  expect(texts(xml)).toEqual(textsOf(new Selector(xml, { type: 'xml' }).xpath('//item')));
});

test("a node keeps its ancestors' namespaces, under the feed's prefixes and the user's", () => {
  const xml =
    '<r xmlns="urn:d" xmlns:g="urn:g"><item xmlns:h="urn:h"><g:id>1</g:id><h:x>2</h:x><t>3</t></item><g:item>4</g:item></r>';
  const [node] = xmliter(xml, 'item', { namespaces: { d: 'urn:d' } });
  expect(node.xpath('g:id/text() | h:x/text() | d:t/text()').getAll()).toEqual(['1', '2', '3']);
  expect(texts(xml, 'g:item')).toEqual(['4']);
  expect(texts(xml, 'g:item', { namespaces: { g: 'urn:d' } })).toEqual(['123']);
});

test.each([
  Buffer.from('\uFEFF<r><item>é</item></r>'),
  Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-16"?><r><item>é</item></r>', 'utf16le'),
  Buffer.from(Uint32Array.from('\uFEFF<r><item>é</item></r>', (character) => character.codePointAt(0)).buffer),
  Buffer.from('<?xml version="1.0" encoding="IBM850"?><r><item>\x82</item></r>', 'latin1'),
  Buffer.from('\n<?xml version="1.0" encoding="ISO-8859-1"?><r><item>é</item></r>', 'latin1'),
])('the encoding is found in %p', (body) => {
  expect(texts(body)).toEqual(['é']);
});

test('JSON is refused by its name', () => {
  expect(() => texts('{"item": "<b>1</b>"}')).toThrow('JSON, not XML');
});

test('a feed that is cut short gives its whole nodes, then an error', () => {
  const nodes = xmliter('<r><item>1</item><item>2</it', 'item');
  expect(nodes.next().value.get()).toBe('<item>1</item>');
  expect(() => nodes.next()).toThrow('ends inside <r><item>');
});

test('any document, cut anywhere, gives the nodes that a whole parse does', () => {
  const { element } = fc.letrec((tie) => ({
    content: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', '&lt;>', '<!--<item>-->', '<![CDATA[<item>]]>', '<item/>'),
      tie('element'),
    ),
    element: fc
      .tuple(
        fc.constantFrom('item', 'items', 'a'),
        fc.constantFrom('', ' k="/>"', " k = '\"'"),
        fc.array(tie('content'), { maxLength: 4 }),
      )
      .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('')}</${name}>`),
  }));
  fc.assert(
    fc.property(element, fc.integer({ min: 1, max: 20 }), (xml, size) => {
      const nodes = readXmlNodes({ chunks: xml.match(new RegExp(`.{1,${size}}`, 'g')) }, (name) => name === 'item');
      expect(Array.from(nodes, String)).toEqual(new Selector(xml, { type: 'xml' }).xpath('//item').getAll());
    }),
    { numRuns: 500 },
  );
});
