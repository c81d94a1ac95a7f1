import { describeWith, runPython } from '@dragline/testing';
import { extractMatches } from './regex.js';

const matches = (pattern, text) => [...extractMatches([text], pattern)];

const ORACLE = `
import json, re, sys
json.dump([re.findall(pattern, text) for pattern, text in json.load(sys.stdin)], sys.stdout)
`;

describeWith(['python3-scrapy'], "Python's patterns", () => {
  test('match as they do in Python', async () => {
    const cases = [
      ['(?i)(?s)A.b', 'a\nB'],
      ['(?u)a+', 'aa'],
      ['(?x) \\d+ \\  [ #]  # a comment\n g', '12 #g'],
      ['(?P<c>[ab])(?P=c)', 'abb'],
      ['a(?#one)b{,2}', 'abbb a'],
      ['\\A\\w|\\w\\Z', 'ab\ncd'],
      ['[(?P<]+', '(?P<'],
      ['\\\\Z', '\\Z'],
    ];
    expect(cases.map(([pattern, text]) => matches(pattern, text))).toEqual(await runPython(ORACLE, cases));
  });
});

test('a Unicode property needs no flag, and may stand beside any escape', () => {
  expect(matches('\\p{L}+\\-\\d\\:', 'köln-1:')).toEqual(['köln-1:']);
  const withNoFlag = '\\p{Lu}\\Z';
  expect(matches(new RegExp(withNoFlag), 'ÄÖ')).toEqual(['Ö']);
});
