import { allBlocks, blocksOf, isCode, isWhole } from './pages.js';
import { STATED_RESULT } from './runnable.js';
import { allExamples, examplesOf } from './tsdoc.js';
import { typeCheck } from './type-check.js';

/** Blocks with one mistake each, and what must be said of it. */
const MISTAKES = [
  ["response.css('h1').getall();", "Property 'getall' does not exist"],
  ["import { Spider } from 'dragline';\nnew LinkExtractor();", "Cannot find name 'LinkExtractor'"],
  ["import { Spyder } from '@dragline/core';", "no exported member named 'Spyder'"],
  ['yield new Request(url, { dont_filter: true });', "'dont_filter' does not exist"],
  ['return response.follow(url, { callback: this.parseNothing });', "Property 'parseNothing' does not exist"],
  ['yield new Request(url, { meta: { dont_retyr: true } });', 'dont_retyr is not a known name'],
  ['console.log(response.meta.download_latancy);', 'download_latancy is not a known name'],
  ['customSettings = { DOWNLOAD_DELAI: 1 };', 'DOWNLOAD_DELAI is not a known name'],
  ["customSettings = { DOWNLOAD_DELAY: 'slow' };", "'string' is not assignable to type 'number'"],
  ["customSettings = { FEEDS: { 'a.csv': { overwrite: true, feilds: [] } } };", 'feilds is not a known name'],
  ["const FEEDS = { 'a.csv': { batch_size: 1 } };", 'batch_size is not a known name'],
  ['const settings = { RETRY_TIME: 1 };', 'RETRY_TIME is not a known name'],
  ['await crawl(Books, { settings: { JOB_DIR: url } });', 'JOB_DIR is not a known name'],
  ['RETRY_TIMES: true,', "'boolean' is not assignable to type 'number'"],
  ['startUrl = [url];', 'startUrl overrides nothing'],
  ['class Feed extends XMLFeedSpider { parseElement() {} }', 'parseElement overrides nothing'],
  ['class Pipeline { handleItem(item: Item) { return item; } }', 'handleItem overrides nothing'],
  ['const data = JSON.parse(response.text);', 'data is of type any'],
  ['(response as any).css();', 'any is of type any'],
  ['// @ts-expect-error\nresponse.nothing();', 'switches the compiler off'],
  ['response.css(', 'expression expected'],
];

const WRONG_TSDOC = '\n/**\n * Text.\n *\n * @example\n * ```ts\n * url.trim();\n * response.folow(url);\n * ```\n */';

const blocks = allBlocks();
const examples = allExamples();
let problems;

beforeAll(() => {
  const mistakes = MISTAKES.flatMap(([code], index) => blocksOf(`wrong-${index}`, `Text\n\n\`\`\`ts\n${code}\n\`\`\``));
  problems = typeCheck([...blocks.filter(isCode), ...examples, ...mistakes, ...examplesOf('wrong-tsdoc', WRONG_TSDOC)]);
}, 180_000);

test('every block of TypeScript checks against the built packages', () => {
  expect(blocks.filter(isCode).map(({ page }) => page)).toEqual(
    expect.arrayContaining(['README.md', 'docs/spiders.md', 'packages/core/README.md']),
  );
  expect(problems.filter((problem) => !problem.startsWith('wrong-'))).toEqual([]);
});

test.each(MISTAKES.map((mistake, index) => [...mistake, index]))('%j is found', (_code, message, index) => {
  expect(problems.filter((problem) => problem.startsWith(`wrong-${index}:`)).join()).toContain(message);
});

test('a problem is given with its line on the page', () => {
  expect(problems).toContainEqual(expect.stringMatching(/^wrong-1:5: /));
});

test('the examples in TSDoc are checked too, and each needs a fence', () => {
  expect(examples.map(({ page }) => page)).toContain('packages/core/src/spider.ts');
  expect(problems).toContainEqual(expect.stringMatching(/^wrong-tsdoc:8: Property 'folow' does not exist/));
  expect(() => examplesOf('a.ts', '/**\n * @example\n * url.trim();\n */')).toThrow('no fenced ts block');
});

test('no code escapes the checks under another label, or none', () => {
  const LABELS = ['ts', 'js', 'sh', 'console', 'json', 'yaml', 'html', 'ini', 'dockerfile', 'mermaid', 'text', ''];
  const hidesCode = ({ language, code }) => /^(text)?$/.test(language) && /[;{]$/m.test(code);
  expect(blocks.filter((block) => !LABELS.includes(block.language) || hidesCode(block))).toEqual([]);
  for (const { code } of blocks.filter(({ language }) => language === 'json')) {
    const isJsonLines = code.split('\n').every((line) => /^\{.*\}$/.test(line));
    for (const text of isJsonLines ? code.split('\n') : [code]) JSON.parse(text);
  }
});

test('only a block that is run states a result', () => {
  expect(blocks.filter((block) => isCode(block) && !isWhole(block) && block.code.match(STATED_RESULT))).toEqual([]);
});
