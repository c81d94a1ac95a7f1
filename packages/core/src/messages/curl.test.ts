import { execFileSync } from 'node:child_process';
import { Request } from '@dragline/core';
import fc from 'fast-check';
import { splitShellWords } from './shell-words.js';

const read = (command, options?) => {
  const { method, url, headers, body, cookies } = Request.fromCurl(command, options);
  return { line: `${method} ${url}`, headers: Object.fromEntries(headers), body: body.toString(), cookies };
};

test('a command copied from a browser', () => {
  const command = String.raw`curl 'https://a.test/api?x=[1]' \
    -H 'content-type: application/json' -H 'Cookie: a=1; b=x=y' -H 'Accept-Encoding: zstd' -H 'X-Empty;' \
    -b 'c=3' --data-raw $'{"q":"it\'s\u0021\\n"}' --compressed`;
  expect(read(command)).toEqual({
    line: 'POST https://a.test/api?x=[1]',
    headers: { 'content-type': 'application/json', 'X-Empty': '' },
    body: '{"q":"it\'s!\\n"}',
    cookies: { a: '1', b: 'x=y', c: '3' },
  });
});

test('the same for cmd.exe', () => {
  const command = 'curl ^"https://a.test/?a=1^&b=2^" ^\r\n  --data-raw ^"^{^\\^"q^\\^":1^}^"';
  expect(read(command)).toMatchObject({ line: 'POST https://a.test/?a=1&b=2', body: '{"q":1}' });
});

test.each([
  ['curl a.test -sSLXPUT -d a=1 -d -2', { line: 'PUT http://a.test/', body: 'a=1&-2' }],
  ['curl -G "a.test/?x=1" --data-urlencode "q=a b&c"', { line: 'GET http://a.test/?x=1&q=a+b%26c', body: '' }],
  [
    'curl -I --url a.test -u me:pw -A bot',
    { line: 'HEAD http://a.test/', headers: { Authorization: 'Basic bWU6cHc=', 'User-Agent': 'bot' } },
  ],
  ['curl a.test --json {} -o out', { body: '{}', headers: { Accept: 'application/json' } }],
  ['$ curl a.test 2>/dev/null | cut -d , -f 1', { line: 'GET http://a.test/' }],
  ['curl a.test -# -d "|" # -X PUT', { line: 'POST http://a.test/', body: '|' }],
  [String.raw`curl a.test -d $'\xc3\xa9 \xe9\xe8 \xe9'`, { body: 'é éè é' }],
  ['curl "a.test/?q=^%^20" ^\n  -H "A: ^\\^"b^\\^""', { line: 'GET http://a.test/?q=%20', headers: { A: '"b"' } }],
  ['curl a.test -F a=1', { body: expect.stringContaining('name="a"\r\n\r\n1\r\n') }],
  ['curl a.test --data-raw @x', { body: '@x', headers: { 'Content-Type': 'application/x-www-form-urlencoded' } }],
])('%s', (command, expected) => {
  expect(read(command)).toMatchObject(expected);
});

test('options override the command, header by header', () => {
  const options = { method: 'PATCH', headers: { a: 'new', c: null }, meta: { mine: 1 } };
  const request = Request.fromCurl('curl a.test -H "A: 1" -H "B: 2" -H "C: 3" -x http://p.test', options);
  expect([request.method, ...request.headers]).toEqual(['PATCH', ['a', 'new'], ['B', '2']]);
  expect(request.meta).toEqual({ proxy: 'http://p.test', mine: 1 });
  expect(read('curl --cacert ca.pem https://a.test', { ignoreUnknownOptions: true }).line).toBe('GET https://a.test/');
});

test.each([
  ['wget a.test', 'must begin with "curl"'],
  ['curl -s', 'exactly one URL'],
  ['curl a.test --ntlm', '--ntlm is not supported'],
  ['curl a.test -H', '-H needs a value'],
  ['curl a.test -d @body.json', 'would read a file'],
  ["curl 'a.test", "unclosed ' at character 6"],
])('%s is refused', (command, message) => {
  expect(() => read(command)).toThrow(message);
});

test('words are split as bash splits them', () => {
  const run = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((list) => list.join(''));
  const piece = fc.oneof(
    fc.constantFrom('a', '\\ ', "\\'", '\\\\', 'b\\\n'),
    run('a', ' ', '"', '\\', '$', '\n').map((text) => `'${text}'`),
    run('a', ' ', "'", '\\"', '\\\\', '\\$', '\\n').map((text) => `"${text}"`),
    run('z', '"', "\\'", '\\\\', '\\n', '\\x41', '\\101', '\\q').map((text) => `$'${text}'`),
  );
  const words = fc.sample(fc.array(piece, { minLength: 1, maxLength: 4 }), 300).map((pieces) => pieces.join(''));
  const printed = execFileSync('bash', ['-c', `printf '%s\\0' ${words.join(' ')}`], { encoding: 'utf8' });
  expect(splitShellWords(words.join(' '))).toEqual(printed.split('\0').slice(0, -1));
});
