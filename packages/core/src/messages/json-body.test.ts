import { runSpider } from '@dragline/testing';

const latin1 = (text) => Buffer.from(text, 'latin1');

async function read(type, body) {
  const { items, log } = await runSpider({
    startUrls: [`data:${type};base64,${body.toString('base64')}`],
    parse: (response) => ({ json: response.json().name, query: response.jmespath('name').get() }),
  });
  expect(items[0].query).toBe(items[0].json);
  return [items[0].json, /WARNING: .*/.exec(log)?.[0]];
}

test.each([
  ['a stray byte', latin1('{"name": "Zo\xc3\xab caf\xe9"}')],
  ['a stray byte after a byte order mark', latin1('\xef\xbb\xbf{"name": "Zo\xc3\xab caf\xe9"}')],
  ['a wrong header', latin1('{"name": "Zo\xeb caf\xe9"}')],
])('JSON with %s keeps its letters, and the log shows where', async (_, body) => {
  expect(await read('application/json;charset=utf-8', body)).toEqual([
    'Zoë café',
    expect.stringMatching(/not UTF-8 are read as windows-1252, first in .*Zoë café/),
  ]);
});

test('a code page is warned of only if it had to be guessed', async () => {
  const body = latin1('{"name": "Un caf\xe9 tr\xe8s fort"}');
  const name = 'Un café très fort';
  expect(await read('application/json', body)).toEqual([name, expect.stringContaining('read as windows-1252')]);
  expect(await read('application/json;charset=latin1', body)).toEqual([name, undefined]);
  expect(await read('application/json', Buffer.from(`{"name": "${name}"}`, 'utf16le'))).toEqual([name, undefined]);
});
