import { Random } from '@dragline/testing/random';
import { createJar } from './browser-jar.js';
import { parseSetCookie } from './set-cookie.js';

const DAY = 24 * 3600 * 1000;

test.each([
  ['Expires=Thu, 01 Jan 2004 00:20:00 GMT', 20 * 60_000],
  ['Expires=Thu, 01 Jan 2004 00:20:00 GMT; Max-Age=5', 5000],
  ['Expires=Fri, 31 Dec 9999 23:59:59 GMT', 400 * DAY],
])('on a server that takes it for 2004, %s lives %i ms', (attributes, life) => {
  const before = Date.now();
  const setAt = parseSetCookie(`a=1; ${attributes}`, 'a.test', Date.UTC(2004, 0)).expiryTime() - life;
  expect(setAt).toBeGreaterThanOrEqual(before);
  expect(setAt).toBeLessThanOrEqual(Date.now());
});

test('any line is refused, or gives a cookie that can be saved and sent to its own site alone', () => {
  const random = new Random();
  const pieces = [...'a=;= \t.,"%/\0\r\x7f\xa0\xc3', '; Domain=', '; Path=', '; Max-Age=', '; Expires=', 'test', '-9'];
  let stored = 0;
  for (let round = 0; round < 3000; round++) {
    const jar = createJar();
    const line = random.some(0, 10, () => random.pick(pieces)).join('');
    if (jar.setCookieSync(line, 'http://a.test/', { ignoreError: true })) stored++;
    expect(jar.getCookieStringSync('http://a.test/', { allPaths: true })).toMatch(/^[ -:<-~\x80-\xff]*$/);
    expect(jar.serializeSync().cookies.filter(({ domain }) => domain !== 'a.test')).toEqual([]);
  }
  expect(stored).toBeGreaterThan(300);
});
