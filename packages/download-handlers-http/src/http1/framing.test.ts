import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { middlewares } from '@dragline/middlewares';
import { describeWith, serveRaw, until } from '@dragline/testing';
import { loopbackChromiumPage } from '@dragline/testing/chromium';
import { openDownloads } from '@dragline/testing/handler-contract';
import { httpHandlers } from '../plugin.js';

const OK = 'HTTP/1.1 200 OK\r\n';
const OLD = 'HTTP/1.0 200 OK\r\n';
const TE = 'Transfer-Encoding:';
const CHUNKED = `${OK}${TE} chunked\r\n\r\n`;
const CHUNKS = '1\r\nh\r\n1\r\ni\r\n0\r\n\r\n';
const TEXT = 'some text '.repeat(50);
const ERROR = 'an error';

const gzip = gzipSync(TEXT).toString('latin1');
const encoded = (coding, body, length = TEXT.length) =>
  `${OK}Content-Encoding: ${coding}\r\nContent-Length: ${length}\r\n\r\n${body.toString('latin1')}`;
const redirect = (status, rest) => `HTTP/1.1 ${status} Moved\r\nLocation: /plain\r\n${rest}`;

// What the server does after its answer. With none of these, it keeps the connection open.
const close = (socket) => socket.end();
const reset = (socket) => socket.resetAndDestroy();
const resetLater = (socket) => setTimeout(reset, 100, socket);
const repeat = (text) => (socket) => {
  const timer = setInterval(() => socket.write(text), 5);
  socket.on('close', () => clearInterval(timer));
};

/** By name: the answer, the page that comes of it, and what the server does next. */
const AS_CHROMIUM = {
  plain: [`${OK}Content-Length: 2\r\n\r\nhi`, 'hi'],
  'chunked, then identity': [`${OK}${TE} chunked\r\n${TE} identity\r\n\r\n${CHUNKS}`, 'hi'],
  'chunked first in a list': [`${OK}${TE} Chunked , identity\r\n\r\n${CHUNKS}`, 'hi'],
  'chunked twice': [`${OK}${TE} chunked\r\n${TE} chunked\r\n\r\n${CHUNKS}`, 'hi'],
  'chunked and two lengths': [`${OK}Content-Length: 1\r\n${TE} chunked\r\nContent-Length: 5\r\n\r\n${CHUNKS}`, 'hi'],
  'chunked in quotes': [`${OK}${TE} "a,chunked,b"\r\n\r\nhi`, 'hi', close],
  'chunked, then identity, cut': [`${OK}${TE} chunked, identity\r\n\r\n2\r\nhi\r\n`, ERROR, close],
  'identity and a length': [`${OK}${TE} identity\r\nContent-Length: 2\r\n\r\nhi`, 'hi'],
  'identity and a length, cut': [`${OK}${TE} identity\r\nContent-Length: 20\r\n\r\nhi`, ERROR, close],
  'an empty coding': [`${OK}${TE}\r\nContent-Length: 2\r\n\r\nhi`, 'hi'],
  'an unknown coding': [`${OK}${TE} 8bit\r\n\r\nhi`, 'hi', close],
  'chunked in 1.0, with a length': [`${OLD}${TE} chunked\r\nContent-Length: 2\r\n\r\nhi`, 'hi', close],
  'chunked in 1.0, with no chunks': [`${OLD}${TE} chunked\r\n\r\nadded\nlines`, 'added\nlines', close],
  'chunked in 1.0, with no body': [`${OLD}${TE} chunked\r\n\r\n`, '', close],
  'chunks with bare line feeds': [`${CHUNKED}2\nhi\n0\n\n`, 'hi'],
  'chunk extensions': [`${CHUNKED}002 ; a b="c\r\nhi\r\n0;x\r\n\r\n`, 'hi'],
  'a sloppy trailer': [`${CHUNKED}2\r\nhi\r\n0\r\nA: b\r\nno header\r\n\r\n`, 'hi'],
  'bytes after the chunks': [`${CHUNKED}${CHUNKS}more`, 'hi'],
  'no line after the last chunk': [`${CHUNKED}2\r\nhi\r\n0\r\n`, ERROR, close],
  'a chunk longer than it says': [`${CHUNKED}1\r\nh0\r\n\r\n0\r\n\r\n`, ERROR],
  'a blank line between chunks': [`${CHUNKED}2\r\nhi\r\n\r\n0\r\n\r\n`, ERROR],
  'a size with 0x': [`${CHUNKED}0x2\r\nhi\r\n0\r\n\r\n`, ERROR],
  'an endless size line': [`${CHUNKED}2;`, ERROR, repeat('x'.repeat(4096))],
  'an endless trailer line': [`${CHUNKED}0\r\n`, ERROR, repeat('x'.repeat(4096))],
  'no chunks': [`${CHUNKED}hi there\n`, ERROR],
  'a length past 64 bits': [`${OK}Content-Length: ${'9'.repeat(25)}\r\n\r\nhi`, 'hi', close],
  'a length with a sign': [`${OK}Content-Length: +5\r\n\r\nhi`, 'hi', close],
  'two spellings of a length': [`${OK}Content-Length: 02\r\nContent-Length: 2\r\n\r\nhi`, ERROR],
  'a reset with no length': [`${OK}\r\nhi`, ERROR, resetLater],
  'a reset along with the body': [`${OK}\r\nhi`, ERROR, reset],
  '204 with a length': ['HTTP/1.1 204 None\r\nContent-Length: 2\r\n\r\n', ''],
  '204 with chunked': [`HTTP/1.1 204 None\r\n${TE} chunked\r\n\r\n`, ''],
  '205 with no length': ['HTTP/1.1 205 Reset\r\n\r\n', ''],

  'a 302 that is cut': [redirect(302, 'Content-Length: 50\r\n\r\nmoved'), 'hi', close],
  'a 301 with broken chunks': [redirect(301, `${TE} chunked\r\n\r\nmoved\n`), 'hi'],
  'a 303 that stalls': [redirect(303, '\r\nmoved'), 'hi'],
  'a 307 that never ends': [redirect(307, '\r\n'), 'hi', repeat('x'.repeat(4096))],
  'a 308 that claims a terabyte': [redirect(308, 'Content-Length: 1000000000000\r\n\r\n'), 'hi'],

  'gzip under its inflated length': [encoded('gzip', gzip), TEXT, close],
  'the same with no checksum': [encoded('gzip', gzip.slice(0, -8)), TEXT, close],
  'deflate under its inflated length': [encoded('deflate', deflateSync(TEXT)), TEXT, close],
  'raw deflate under its inflated length': [encoded('deflate', deflateRawSync(TEXT)), TEXT, close],
  'brotli under its inflated length': [encoded('br', brotliCompressSync(TEXT)), TEXT, close],
  'half of gzip under its inflated length': [encoded('gzip', gzip.slice(0, 20)), ERROR, close],
  'one of two gzip members': [encoded('gzip', gzip, gzip.length * 2), ERROR, close],
};

/** Chromium passes the chunk sizes, and the compressed bytes, off as the page. */
const BETTER_THAN_CHROMIUM = {
  'chunks in 1.0': [`${OLD}${TE} chunked\r\n\r\n${CHUNKS}`, 'hi'],
  'chunks in 1.0, cut': [`${OLD}${TE} chunked\r\n\r\n2\r\nhi\r\n`, ERROR, close],
  'gzip as a transfer coding': [`${OK}${TE} gzip\r\n\r\n${gzip}`, TEXT, close],
};
const CASES = { ...AS_CHROMIUM, ...BETTER_THAN_CHROMIUM };

const pagesOf = (cases) => Object.fromEntries(Object.entries(cases).map(([name, [, page]]) => [name, page]));
const PUNCTUATION = '!"$%&\'()*+,-.:;<=>@[]^_`{|}~ é%7c';

async function startSite() {
  const targets: string[] = [];
  let open = 0;
  const server = await serveRaw((socket) => {
    open++;
    socket.on('close', () => open--);
    socket.once('data', (data) => {
      const target = data.toString('latin1').split(' ')[1];
      targets.push(target);
      const [answer, , next] = CASES[target.slice(1).replaceAll('%20', ' ')] ?? CASES.plain;
      socket.write(answer.replace('\r\n', '\r\nConnection: close\r\n'), 'latin1');
      next?.(socket);
    });
  });
  return { ...server, targets, allClosed: () => open === 0 };
}

describe.each(['auto', 'got'])('with the client %s', (HTTP_CLIENT) => {
  const open = () =>
    openDownloads({ plugins: [httpHandlers(), middlewares()], settings: { HTTP_CLIENT, RETRY_ENABLED: false } });

  test('each answer gives its page or an error, and no connection is left open', async () => {
    const [site, { download }] = [await startSite(), await open()];
    const outcomes = Object.keys(CASES).map((name) =>
      download(`${site.url}/${name}`).then(
        ({ text }) => [name, text],
        ({ code }) => [name, ['RESPONSE_TRUNCATED', 'BAD_RESPONSE'].includes(code) ? ERROR : code],
      ),
    );
    expect(Object.fromEntries(await Promise.all(outcomes))).toEqual(pagesOf(CASES));
    await until(site.allClosed);
  });

  test('the body of a redirect counts when the spider is to see it', async () => {
    const [site, { download }] = [await startSite(), await open()];
    for (const meta of [{ dont_redirect: true }, { handle_httpstatus_list: [302] }, { handle_httpstatus_all: true }]) {
      const outcome = download(`${site.url}/a 302 that is cut`, { meta });
      await expect(outcome).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED' });
    }
  });

  test('a redirect is followed whatever the limit on bodies', async () => {
    const [site, { download }] = [await startSite(), await open()];
    expect((await download(`${site.url}/a 307 that never ends`, { meta: { download_maxsize: 2 } })).text).toBe('hi');
  });

  test('a compressed body is flagged as data loss only if it is cut', async () => {
    const [site, { download }] = [await startSite(), await open()];
    const flagsOf = async (name) =>
      (await download(`${site.url}/${name}`, { meta: { download_fail_on_dataloss: false } })).flags;
    expect(await flagsOf('gzip under its inflated length')).toEqual([]);
    expect(await flagsOf('half of gzip under its inflated length')).toEqual(['dataloss']);
  });
});

describeWith(['chromium'], 'Chromium', () => {
  let page;
  beforeAll(async () => {
    page = await loopbackChromiumPage();
  });

  test('gives the same pages and errors', async () => {
    await page.goto((await startSite()).url);
    const readAll = async ([names, error]) => {
      const pages = {};
      for (const name of names)
        pages[name] = await fetch(name)
          .then((answer) => answer.text())
          .catch(() => error);
      return pages;
    };
    expect(await page.evaluate(readAll, [Object.keys(AS_CHROMIUM), ERROR])).toEqual(pagesOf(AS_CHROMIUM));
  });

  test('escapes a path and a query as both clients do', async () => {
    const site = await startSite();
    const url = `${site.url}/a${PUNCTUATION}?${PUNCTUATION}`;
    await page.goto(url);
    for (const HTTP_CLIENT of ['auto', 'got']) {
      const { download } = await openDownloads({ plugins: [httpHandlers()], settings: { HTTP_CLIENT } });
      expect((await download(url)).url).toBe(new URL(url).href);
    }
    const [chromiums, ...ours] = site.targets.filter((target) => target.startsWith('/a'));
    expect(ours).toEqual([chromiums, chromiums]);
  });
});
