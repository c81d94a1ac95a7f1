import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { describeWith, serve } from '@dragline/testing';
import { loopbackChromiumPage } from '@dragline/testing/chromium';
import { openDownloads } from '@dragline/testing/handler-contract';
import { startProxy } from '@dragline/testing/proxy-server';
import { issueCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const root = issueCertificate('Root');
const der = ({ cert }) => new X509Certificate(cert).raw;
const open = (settings = {}) =>
  openDownloads({ plugins: [httpHandlers()], settings: { DOWNLOAD_CA_FILE: root.certFile, ...settings } });

/** An authority's web server, which publishes bodies, or answers by a function, at paths of its own choosing. */
async function startAuthority() {
  const routes = {};
  const server = await serve(routes);
  const publish = (body) => {
    const path = `/${Object.keys(routes).length}`;
    routes[path] = typeof body === 'function' ? body : (_, response) => void response.end(body);
    return server.url + path;
  };
  return { ...server, publish };
}

/** Starts a site that sends its own certificate, and of its issuers only `alsoSent`. */
function startSite(issuer, issuerUrls, { names = ['127.0.0.1', 'site.test'], alsoSent = '' } = {}) {
  const { cert, key } = issueCertificate('Site', { issuer, issuerUrls, names });
  return serveTls({ cert: cert + alsoSent, key }, (_, response) => response.end('page'));
}

/** Each has a name of its own, so that no case gains from what another has fetched. */
let count = 0;
const intermediate = (options = {}) => issueCertificate(`Intermediate ${++count}`, { issuer: root, ...options });
const publishedAs = (encode) => (publish) => {
  const issuer = intermediate();
  return startSite(issuer, [publish(encode(issuer, publish))]);
};
const bundle = ({ certFile }) =>
  execFileSync('openssl', [
    'crl2pkcs7',
    '-nocrl',
    '-certfile',
    root.certFile,
    '-certfile',
    certFile,
    '-outform',
    'DER',
  ]);
const twoDeep = (isSent) => (publish) => {
  const upper = intermediate();
  const lower = intermediate({ issuer: upper, issuerUrls: [publish(der(upper))] });
  return startSite(lower, [publish(der(lower))], { alsoSent: isSent ? lower.cert : '' });
};

const TRUSTED = {
  DER: publishedAs(der),
  PEM: publishedAs(({ cert }) => cert),
  'PKCS #7': publishedAs(bundle),
  'a redirect': publishedAs((issuer, publish) => {
    const Location = publish(der(issuer));
    return (_, response) => void response.writeHead(301, { Location }).end();
  }),
  'two missing': twoDeep(false),
  'the upper one missing': twoDeep(true),
  'a second address': (publish) => {
    const issuer = intermediate();
    return startSite(issuer, [publish('gone'), publish(der(issuer))]);
  },
};
const REFUSED = {
  'no address': () => startSite(intermediate()),
  'a root of its own': (publish) => {
    const own = issueCertificate('Own root');
    return startSite(own, [publish(der(own))]);
  },
  "a root with the trusted one's name": (publish) => {
    const forged = issueCertificate('Root');
    const issuer = intermediate({ issuer: forged, issuerUrls: [publish(der(forged))] });
    return startSite(issuer, [publish(der(issuer))]);
  },
  'an issuer that is no authority': (publish) => {
    const issuer = intermediate({ names: ['other.test'] });
    return startSite(issuer, [publish(der(issuer))]);
  },
  'another intermediate': publishedAs(() => der(intermediate())),
  'another host': (publish) => {
    const issuer = intermediate();
    return startSite(issuer, [publish(der(issuer))], { names: ['other.test'] });
  },
  'a file past the limit': publishedAs(({ cert }) => cert + '\n'.repeat(70_000)),
  'a loop of redirects': publishedAs(
    () =>
      ({ url }, response) =>
        void response.writeHead(302, { Location: url }).end(),
  ),
};

describe('a server that leaves out its intermediate certificate', () => {
  const sites = {};
  const expected = {};
  beforeAll(async () => {
    const { publish } = await startAuthority();
    for (const [name, start] of Object.entries({ ...TRUSTED, ...REFUSED })) {
      sites[name] = (await start(publish)).url;
      expected[name] = name in TRUSTED ? 'page' : 'refused';
    }
  });

  async function outcomes(visit) {
    const found = {};
    for (const [name, url] of Object.entries(sites)) found[name] = await visit(url);
    return found;
  }

  test.each([
    ['the fast path', {}],
    ['got', { HTTP_CLIENT: 'got' }],
    ['HTTP/2', { DOWNLOAD_HANDLERS: { https: H2DownloadHandler } }],
  ])('is trusted by %s only if what it names leads to a trusted root', async (_, settings) => {
    const { download } = await open(settings);
    const visit = (url) =>
      download(url).then(
        ({ text }) => text,
        (error) => (error.code === 'TLS_FAILED' && !error.retryable ? 'refused' : error),
      );
    expect(await outcomes(visit)).toEqual(expected);
  });

  describeWith(['chromium', 'libnss3-tools'], 'in Chromium', () => {
    test('fares the same', async () => {
      const page = await loopbackChromiumPage(root.certFile);
      await page.goto((await serve('')).url);
      const tryFetching = (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => 'page',
          () => 'refused',
        );
      const visit = (url) => page.evaluate(tryFetching, url);
      expect(await outcomes(visit)).toEqual(expected);
    });
  });
});

test('an intermediate is fetched once, for all its sites and connections', async () => {
  const [authority, issuer, { download }] = [await startAuthority(), intermediate(), await open()];
  const urls = [authority.publish(der(issuer))];
  const sites = [await startSite(issuer, urls), await startSite(issuer, urls)];
  await Promise.all([...sites, ...sites].map(({ url }) => download(url, { headers: { Connection: 'close' } })));
  const opened = sites[0].connections();
  await download(sites[0].url);
  expect([authority.requests.length, sites[0].connections()]).toEqual([1, opened + 1]);
});

test('an authority that is down is named, and the download is worth retrying', async () => {
  const [{ publish }, issuer, { download }] = [await startAuthority(), intermediate(), await open()];
  const statuses = [503, 200];
  const address = publish((_, response) => void response.writeHead(statuses.shift()).end(der(issuer)));
  const { url } = await startSite(issuer, [address]);
  const expected = { code: 'TLS_FAILED', retryable: true, message: expect.stringContaining(address) };
  await expect(download(url)).rejects.toMatchObject(expected);
  expect((await download(url)).text).toBe('page');
});

test('no more than five addresses are tried', async () => {
  const authority = await startAuthority();
  const { url } = await startSite(intermediate(), [...'abcdefgh'].map(authority.publish));
  await expect((await open()).download(url)).rejects.toThrow('holds no certificate');
  expect(authority.requests).toHaveLength(5);
});

test("the fetch takes the request's proxy, none of its headers, and obeys DOWNLOAD_PUBLIC_ONLY", async () => {
  const [authority, issuer] = [await startAuthority(), intermediate()];
  const proxy = await startProxy({ credentials: 'me:pw' });
  const address = authority.publish(der(issuer));
  const { port } = await startSite(issuer, [address]);
  const options = { meta: { proxy: proxy.url.replace('//', '//me:pw@') }, headers: { Cookie: 'a=1' } };
  const get = async (settings) => (await open(settings)).download(`https://site.test:${port}/`, options);

  await expect(get({ DOWNLOAD_PUBLIC_ONLY: true })).rejects.toThrow('DOWNLOAD_PUBLIC_ONLY');
  expect(authority.connections()).toBe(0);
  expect((await get()).text).toBe('page');
  expect(proxy.requests).toContainEqual({ method: 'GET', url: address, credentials: 'me:pw' });
  expect(Object.keys(authority.requests[0].headers)).toEqual(['host', 'connection']);
});
