import { describeWith, runPython } from '@dragline/testing';
import { Random } from '@dragline/testing/random';
import * as fc from 'fast-check';
import { RobotsFile } from './robots-file.js';

const rulesOf = (text, agent = 'Dragline/1.0') => new RobotsFile(Buffer.from(text)).rulesFor(agent);

test.each([
  ['Disallow:', '/a', true],
  ['Disallow: /', '/robots.txt', true],
  ['Disallow: /a', '/A', true],
  ['DISALLOW : /a # why', '/ab?c', false],
  ['Allow: /a\nDisallow: /a/b', '/a/b/c', false],
  ['Disallow: /a\nAllow: /a', '/a', true],
  ['Disallow: /\nAllow: /$', '/', true],
  ['Disallow: /\nAllow: /$', '/a', false],
  ['Disallow: /*.gif$', '/a.gif.gif', false],
  ['Disallow: /*.gif$', '/a.gif?b', true],
  ['Disallow: /ab*b$', '/ab', true],
  ['Disallow: /ツ', '/%E3%83%84', false],
  ['Disallow: /%e3%83%84', '/%E3%83%84', false],
  ['Disallow: /à', '/%C3%A1', true],
  ['Disallow: /%62az', '/ba%7A', false],
  ['Disallow: /a%2Fb', '/a/b', true],
  ['Disallow: /a b', '/a%20b', false],
  ['Disallow: /a%2A', '/a*', false],
  ['Disallow: /a%2A', '/ab', true],
  ['Disallowed: /a', '/a', false],
  ['Disallow\t/a:b', '/a:b', false],
  ['\u00a0Disallow:\u00a0/à\u00a0', '/%C3%A0b', false],
  ['Disallow a few pages: /a', '/a', true],
  ['Disallow: /\nAllow: /a/index.htm', '/a/', true],
  ['Sitemap: /s.xml\n\nnonsense\rDisallow: /a', '/a', false],
  [`Disallow: /${'*a'.repeat(40)}*b`, `/${'a'.repeat(2000)}`, true],
])('%j on %s: %s', (rules, path, isAllowed) => {
  expect(rulesOf(`\ufeffUser-agent: *\r\n${rules}`).allows(path)).toBe(isAllowed);
});

test.each([
  ['FooBot/2.1', ['/foo', '/shared'], 2.5],
  ['Mozilla/5.0 (compatible; barbot/1; +http://bot.test/foobot)', ['/shared'], 0],
  ['FooBotNews', ['/all'], 0],
  ['quiet', [], 0],
])('the groups for %s', (agent, forbidden, crawlDelay) => {
  const text = `Disallow: /orphan
    User-agent: *\nDisallow: /all\nCrawl-delay: soon
    User-agent: foobot/1.0\nDisallow: /foo\nCrawl-delay: 2.5
    User-agent: BarBot\n\nUser-agent: FOOBOT\nDisallow: /shared
    User-agent: quiet`;
  const rules = rulesOf(text, agent);
  expect(['/orphan', '/all', '/foo', '/shared'].filter((path) => !rules.allows(path))).toEqual(forbidden);
  expect(rules.crawlDelay).toBe(crawlDelay);
});

test.each([
  ['Dragline/2.0 (+https://dragline.test)', 'Dragline/1.0', true],
  ['Dragline crawler', 'Mozilla/5.0 (compatible; Dragline/1.0)', true],
  ['Web Downloader', 'Web crawler of a library', false],
  ['line', 'Dragline/1.0', false],
  ['*line', 'Dragline/1.0', true],
  ['Drag*', 'Dragline/1.0', true],
])('the group %j applies to %j: %s', (name, agent, applies) => {
  expect(rulesOf(`User-agent: ${name}\nDisallow: /`, agent).allows('/')).toBe(!applies);
});

test.each([
  ['UTF-16', Buffer.from('\ufeffUser-agent: *\r\nDisallow: /é', 'utf16le'), '/%C3%A9'],
  ['Latin-1, after part of a mark', Buffer.from('\xef\xbbUser-agent: *\nDisallow: /\xe9', 'latin1'), '/%E9'],
])('a file in %s is read', (_name, body, path) => {
  expect([path, '/'].map(new RobotsFile(body).rulesFor('a').allows)).toEqual([false, true]);
});

test('any bytes can be read, and comments, blank lines and the kind of line break change nothing', () => {
  const random = new Random();
  const fields = ['User-agent: *', 'User-agent', 'Disallow: /', 'Disallow', 'Allow', 'Crawl-delay', 'Sitemap', ''];
  const pieces = [...'/*$%:( \t?a1\x7f\xc3\xa0\xff', '%2', 'Dragline', '-1e999'];
  const text = (most) => random.some(0, most, () => random.pick(pieces)).join('');
  let forbidden = 0;
  for (let round = 0; round < 2000; round++) {
    const lines = random.some(0, 8, () => random.pick(fields) + text(3));
    const [agent, paths] = [text(4), random.some(4, 4, () => `/${text(3)}`)];
    const read = (separator) => {
      const rules = new RobotsFile(Buffer.from(lines.join(separator), 'latin1')).rulesFor(agent);
      return [rules.crawlDelay, ...paths.map(rules.allows)];
    };
    const verdicts = read('\n');
    expect(read(random.pick(['\r', '\r\n\r\n', `#${text(4)}\n`]))).toEqual(verdicts);
    expect(verdicts[0]).toBeGreaterThanOrEqual(0);
    if (verdicts.includes(false)) forbidden++;
  }
  expect(forbidden).toBeGreaterThan(20);
});

test('500 KiB are read, and no rule is cut in half', () => {
  const padding = `#${'x'.repeat(512 * 1024 - 43)}`;
  const rules = rulesOf(`User-agent: *\n${padding}\nDisallow: /near\nDisallow: /far-too-far`);
  expect(['/near', '/f', '/far-too-far'].map(rules.allows)).toEqual([false, true, true]);
});

describeWith(['python3-scrapy'], "against Scrapy's parser, Protego", () => {
  /** The cases, each a file, a path and a user agent, on which the two differ. */
  async function differences(cases) {
    const expected = await runPython(
      `import json, sys, protego
print(json.dumps([protego.Protego.parse(text).can_fetch('http://a.test' + path, agent) for text, path, agent in json.load(sys.stdin)]))`,
      cases,
    );
    expect(new Set(expected).size).toBe(2);
    return cases.filter(([text, path, agent], index) => rulesOf(text, agent).allows(path) !== expected[index]);
  }

  test('generated files give the same verdicts', async () => {
    const path = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 }).map((rest) => `/${rest}`);
    const rule = fc
      .tuple(fc.constantFrom('Allow', 'Disallow'), path('a', 'b', 'a*b', '.'), fc.constantFrom('', '', '$'))
      .map(([field, pattern, anchor]) => `${field}: ${pattern}${anchor}`);
    const file = fc.array(rule, { maxLength: 6 }).map((rules) => ['User-agent: *', ...rules].join('\n'));
    expect(await differences(fc.sample(fc.tuple(file, path('a', 'b', 'a.', 'ab'), fc.constant('x')), 1000))).toEqual(
      [],
    );
  });

  test('so do files with slips, and with groups for other robots', async () => {
    const random = new Random();
    const line = (names, values) => random.pick(names) + random.pick([':', ': ', ' :\t']) + random.pick(values);
    const agents = [
      '*',
      '*',
      'Dragline',
      '*dragline*',
      'DRAGLINE*',
      'OtherBot',
      '*OtherBot*',
      'Mozilla/4.0',
      'Linux Wget',
    ];
    agents.push('Mozilla/4.0 (compatible; OtherBot)', 'Mozilla/5.0 (compatible; OtherBot/1.0)', '(OtherBot)', 'Яндекс');
    const patterns = ['/', '/a', 'a/b', '*.gif', '/a/index.html', '/a|b', '/é', '/a%20b'];
    const rule = () =>
      random.oneIn(5)
        ? random.pick(['disallow /a', 'allow /a/b', 'Disallow:', 'Request-rate: 1/5', 'Crawl delay: 1'])
        : line(['Allow', 'Allow', 'Disallow', 'Dissallow', 'Dissalow', 'Disalow', 'diasllow', 'DISALLAW'], patterns);
    const group = () => [
      ...random.some(1, 2, () => line(['User-agent', 'User Agent', 'useragent'], agents)),
      ...random.some(1, 3, rule),
    ];
    const cases = random.some(2000, 2000, () => [
      random.some(1, 3, group).flat().join('\n'),
      random.pick(['/', '/a', '/a/', '/a/b', '/b.gif', '/a%7Cb', '/%C3%A9', '/a%20b']),
      random.pick(['Dragline/1.0', 'Mozilla/5.0 (X11; Linux x86_64; compatible; Dragline/1.0)', 'Mozilla/5.0 (Linux)']),
    ]);
    expect(await differences(cases)).toEqual([]);
  });
});
