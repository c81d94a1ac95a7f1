import { describeWith, runPython } from '@dragline/testing';
import fc from 'fast-check';
import { Selector } from '../index.js';
import { XmlNodeReader } from './node-reader.js';
import { XmlTokenizer } from './tokenizer.js';

const xml = (text) => new Selector(text, { type: 'xml' });

function readNodes(text, warn = () => {}) {
  const reader = new XmlNodeReader({ isWanted: (name) => name === 'item', warn, fail: Error });
  return [...reader.read(text, true)];
}

test.each([
  ['<r><g:id>1</id><title>Lamp</title></r>', '<r><g:id>1</g:id><title>Lamp</title></r>'],
  ['<r><a>1</x><b>2</b></r>', '<r><a>1</a><b>2</b></r>'],
  ['<r><a><b>1</x></y><c/></r>', '<r><a><b>1</b></a><c/></r>'],
  ['<r><a>1</x><a>2</a></r>', '<r><a>1</a><a>2</a></r>'],
  ['<r><a>1</x>2<b>3</y></a><c/></r>', '<r><a>12<b>3</b></a><c/></r>'],
  ['<r><b><i>1</b></i>2</r>', '<r><b><i>1</i></b>2</r>'],
  ['<r><a k="1>x</a><b k="2">y</b></r>', '<r><a k="1">x</a><b k="2">y</b></r>'],
  ['<r k="<b>1</b>" l="2"/>', '<r k="&lt;b&gt;1&lt;/b&gt;" l="2"/>'],
  ['<?xml version="1.0"><r><?a b?></r>', '<r><?a b?></r>'],
])('%s is read as %s', (damaged, mended) => {
  expect(xml(damaged).get()).toBe(mended);
});

test.each(['&', ' < ', '</p>', '<br>', '&nbsp;', '<a b>', '<a b=c>', '<a b="c>', '<a b="1" b="2"/>', ']]>', '\x01'])(
  '%j loses no word, and moves none to another element',
  (flaw) => {
    const nodes = readNodes(`<r><item><t>one ${flaw} two</t><u k="v">three</u></item><item>four</item></r>`);
    expect(nodes[0].xpath('string(t)').get()).toMatch(/^one .* two$/s);
    expect([nodes[0].xpath('u/text()').get(), nodes[1].text()]).toEqual(['three', 'four']);
  },
);

test('the tokens are the same wherever the text is cut', () => {
  const pieces = `<a|<b:c|</a|>|/>| x=|"|'|<|&|<![CDATA[|]]>|<!--|-->|<?|?>|xml |<!DOCTYPE a [|<!ENTITY e | |\r\n|é`;
  function tokensOf(parts) {
    const tokens = [];
    let text = '';
    for (const [index, part] of parts.entries()) {
      const tokenizer = new XmlTokenizer(text + part, index === parts.length - 1);
      for (let token = tokenizer.next(); token; token = tokenizer.next()) tokens.push(token);
      text = (text + part).slice(tokenizer.at);
    }
    return tokens;
  }
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces.split('|')), maxLength: 20, size: 'max' }), (text) => {
      expect(tokensOf([...text, ''])).toEqual(tokensOf([text]));
    }),
    { numRuns: 2000 },
  );
});

test('a feed of any tags gives the elements that a whole parse has, and no error but our own', () => {
  const tags = fc.constantFrom('<item>', '</item>', '<item/>', '<a>', '</a>', '</x>', '</Item>', 'text');
  fc.assert(
    fc.property(fc.string({ unit: tags, maxLength: 20, size: 'max' }), (content) => {
      const text = `<r>${content}</r>`;
      expect(readNodes(text)).toHaveLength(xml(text).xpath('//item').length);
      expect(xml(text).xpath('string()').get()).toBe(content.replace(/<.*?>/g, ''));
    }),
    { numRuns: 1000 },
  );
});

test('a stray end tag, or a missing one, does not make a feed hold all its nodes', () => {
  const reader = new XmlNodeReader({ isWanted: (name) => name === 'item', warn() {}, fail: Error });
  expect(reader.read(`<r></p>${'<item/>'.repeat(6000)}`, false).next().done).toBe(false);

  const warnings = [];
  const nodes = readNodes(`<r><item>1${'<item/>'.repeat(50_002)}</r>`, (message) => warnings.push(message));
  expect([nodes.length, nodes[0].get(), warnings.length]).toEqual([50_003, '<item>1</item>', 1]);
});

describeWith(['python3-scrapy'], 'against lxml in its recovering mode', () => {
  // After its first error libxml2 drops `&amp;` and its like from text, which we keep. So these have numbers instead.
  const NAMES = ['title', 'g:id', 'g:price', 'link'];
  const value = fc.constantFrom('Lamp', '1 &#60; 2', '<![CDATA[<b>]]>', 'é\r\n', '<b>x</b>y', '');
  const wrongEnd = fc.constantFrom(
    (name) => name,
    (name) => name.replace('g:', 'h:'),
    (name) => name.replace('g:', ''),
    (name) => name.toUpperCase(),
    (name) => name.slice(0, -1),
    () => 'other',
  );
  const element = (name, content) =>
    fc.tuple(name, content, wrongEnd).map(([tag, inner, spell]) => `<${tag} k="a&amp;b">${inner}</${spell(tag)}>`);
  const join = (part) => fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  const feed = join(element(fc.constant('item'), join(element(fc.constantFrom(...NAMES), value)))).map(
    (items) => `<rss xmlns:g="urn:g">${items}</rss>`,
  );

  const recover = (texts) =>
    runPython(
      `
import json, sys
from lxml import etree
def recover(text):
    return etree.tostring(etree.fromstring(text.encode(), etree.XMLParser(recover=True)), encoding='unicode')
json.dump([recover(text) for text in json.load(sys.stdin)], sys.stdout)`,
      texts,
    );

  test('misspelt end tags give the same tree, whole or node by node', async () => {
    const feeds = fc.sample(feed, 400);
    for (const [index, expected] of (await recover(feeds)).entries()) {
      const text = feeds[index];
      expect([text, xml(text).get()]).toEqual([text, expected]);
      expect(readNodes(text).map(String)).toEqual(xml(expected).xpath('//item').getAll());
    }
  });

  test('a document that is cut after any tag gives the same tree', async () => {
    const text = '<rss xmlns:g="urn:g"><item k="1"><g:id>1</id><title>A &#38; B</title><x/></item><item>2</item></rss>';
    const cuts = Array.from(text.matchAll(/>/g), ({ index }) => text.slice(0, index + 1));
    expect(cuts.map((cut) => xml(cut).get())).toEqual(await recover(cuts));
  });
});
