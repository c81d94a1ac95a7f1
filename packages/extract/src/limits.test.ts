import { Selector } from '@dragline/selectors';
import { findSchema, mainContent, readProduct, readTables, toMarkdown } from './index.js';

const DEPTH = 5000;

// Recursion would overflow the stack on these, and a result that grew with the square of the depth would be huge.
test.each(['<div>', '<blockquote>', '<ul><li>', '<span>', '<table><tr><td>'])('%s nested very deeply', (tags) => {
  const html = `${tags}word `.repeat(DEPTH);
  const page = new Selector(html);
  const markdown = toMarkdown(page);
  expect(markdown.match(/word/g)).toHaveLength(DEPTH);
  expect(markdown.length).toBeLessThan(html.length * 10);
  expect(mainContent(page).text).toContain('word');
  expect(JSON.stringify(readTables(page)).length).toBeLessThan(html.length * 10);
  expect(readProduct(page)).toEqual({});
});

test('microdata that is past a limit does not keep the content from being read', () => {
  const page = new Selector('<div itemprop=reply itemscope>word '.repeat(200));
  expect(() => findSchema(page, 'Comment')).toThrow('more than 100 items deep');
  expect(mainContent(page).text).toContain('word');
});

test('objects that all refer to each other are not copied without end', () => {
  const ids = Array.from({ length: 40 }, (_, at) => ({ '@id': `#${at}` }));
  const json = JSON.stringify(ids.map((id) => ({ ...id, '@type': 'Person', knows: ids })));
  const people = findSchema(new Selector(`<script type="application/ld+json">${json}</script>`), 'Person');
  expect(people.map(({ knows }) => knows.length)).toEqual(ids.map(() => 40));
});
