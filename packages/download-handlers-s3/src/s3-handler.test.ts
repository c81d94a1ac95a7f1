import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { onCleanup, tempDir } from '@dragline/testing';
import { openDownloads, testHandlerContract } from '@dragline/testing/handler-contract';
import { s3Error, startS3 } from '@dragline/testing/s3-server';
import { s3Handlers } from './plugin.js';

const plugins = [s3Handlers()];

async function open(objects = {}, settings = {}) {
  const s3 = await startS3(objects);
  return { s3, ...(await openDownloads({ plugins, settings: { ...s3.settings, ...settings } })) };
}

/** Answers each listing request with the next page. */
function servePages(s3, ...pages) {
  s3.intercept = (_, response) => {
    const page = pages.shift();
    if (page === undefined) return s3Error(response, 503, 'SlowDown');
    response.end(`<ListBucketResult><EncodingType>url</EncodingType>${page}</ListBucketResult>`);
    return true;
  };
}
const keys = (...names) => names.map((name) => `<Contents><Key>${name}</Key><Size>1</Size></Contents>`).join('');
const more = (token) => `<IsTruncated>true</IsTruncated><NextContinuationToken>${token}</NextContinuationToken>`;

testHandlerContract({
  publish: async (files) => ({
    plugins,
    settings: (await startS3(files)).settings,
    urlOf: (name) => `s3://bucket/${encodeURIComponent(name)}`,
  }),
  atPort: (port) => ({ url: 's3://bucket/a', settings: { AWS_ENDPOINT_URL: `http://127.0.0.1:${port}` } }),
});

describe('listings', () => {
  test.each(['s3://bucket/pub/', 's3://bucket/pub'])('%s lists one level, whatever download_file says', async (url) => {
    const { download } = await open({ 'pub/a #?%+é.txt': 'abc', 'pub/sub/b': '', public: '' });
    const listing = await download(url, { meta: { download_file: join(tempDir(), 'out') } });
    expect(listing).toMatchObject({ url: 's3://bucket/pub/', status: 200, flags: ['listing'] });

    const [folder, file] = listing.json();
    const unknown = { group: null, permissions: null };
    const blank = { ...unknown, size: null, modifiedAt: null, owner: null };
    expect(folder).toEqual({ ...blank, name: 'sub', url: 's3://bucket/pub/sub/', type: 'directory' });
    expect(file).toMatchObject({ ...unknown, name: 'a #?%+é.txt', type: 'file', size: 3 });
    expect(file.modifiedAt).toMatch(/^\d{4}-.*Z$/);
    expect((await download(file.url)).text).toBe('abc');
  });

  test('an empty bucket is an empty listing, but an unused prefix and an unknown bucket are missing', async () => {
    const { download } = await open();
    expect((await download('s3://bucket')).json()).toEqual([]);
    expect((await download('s3://bucket/none/')).status).toBe(404);
    expect(await download('s3://elsewhere/')).toMatchObject({
      status: 404,
      text: expect.stringContaining('NoSuchBucket'),
    });
  });

  test('pages are joined, and keys that would lead elsewhere are left out', async () => {
    const { s3, download, log } = await open();
    const upward = '<CommonPrefixes><Prefix>p/../</Prefix></CommonPrefixes>';
    servePages(s3, more('one'), keys('p/', 'p/a+b%2B') + more('two'), upward + keys('p/..', 'q/x', 'p/c'));
    expect((await download('s3://bucket/p/')).json().map(({ name }) => name)).toEqual(['a b+', 'c']);
    expect(s3.requests[2].url).toContain('continuation-token=two');
    expect(log()).toContain('cannot be requested (3)');
  });

  test('a listing whose next page fails is an error', async () => {
    const { s3, download } = await open();
    servePages(s3, keys('a') + more('next'));
    await expect(download('s3://bucket/')).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED' });
  });

  test.each([
    ['gives no token', [`${keys('a')}<IsTruncated>true</IsTruncated>`]],
    ['ignores its token', [keys('a') + more('same'), keys('a') + more('same')]],
  ])('a server that %s fails the crawl, and its entries are kept', async (_, pages) => {
    const { s3, download, crawler } = await open();
    servePages(s3, ...pages);
    const listing = await download('s3://bucket/');
    expect([listing.json(), listing.flags]).toMatchObject([[{ name: 'a' }], ['listing', 'dataloss']]);
    expect(crawler.failures).toMatchObject([{ code: 'LISTING_INCOMPLETE' }]);
    expect(crawler.stats.getValue('listing/incomplete')).toBe(1);
  });
});

describe('credentials', () => {
  test('those of the URL are in no response, and follow() keeps them for that bucket only', async () => {
    const { s3, download, crawler } = await open({ a: 'abc' }, { AWS_ACCESS_KEY_ID: 'other', AWS_SESSION_TOKEN: 'x' });
    const listing = await download(`s3://${s3.accessKeyId}:${encodeURIComponent(s3.secretAccessKey)}@bucket/`);
    const [{ url }] = listing.json();
    expect([listing.url, url]).toEqual(['s3://bucket/', 's3://bucket/a']);
    expect((await crawler.engine.download(listing.replace().follow(url))).text).toBe('abc');
    expect(s3.requests[1].headers['x-amz-security-token']).toBeUndefined();
    expect(listing.followAll(['s3://other/a', 'http://bucket/a']).map(({ meta }) => meta)).toEqual([{}, {}]);
    expect(listing.follow(url, { meta: { aws_access_key_id: 'mine' } }).meta).toEqual({ aws_access_key_id: 'mine' });
  });

  test.each(['GET', 'HEAD'])('a wrong secret is a clear error on %s, and is not shown', async (method) => {
    const { download } = await open({ a: '' }, { AWS_SECRET_ACCESS_KEY: 'hunter2', AWS_SESSION_TOKEN: 'hunter2' });
    const error = await download('s3://bucket/a', { method }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'AUTHENTICATION_FAILED', retryable: false });
    expect(inspect(error, { depth: null })).not.toContain('hunter2');
  });

  test.each([
    [{ AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'se/cr+et-of-the-test-server' }, {}, true],
    [{ AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'unused' }, { aws_anonymous: true }, false],
    [{}, {}, false],
  ])('with the environment %j and meta %j, signed is %s', async (env, meta, isSigned) => {
    const before = process.env;
    process.env = { HOME: tempDir(), AWS_EC2_METADATA_DISABLED: 'true', ...env };
    onCleanup(() => Object.assign(process, { env: before }));
    const { s3, download } = await open({ a: 'abc' }, { AWS_ACCESS_KEY_ID: null, AWS_SECRET_ACCESS_KEY: null });
    expect((await download('s3://bucket/a', { meta })).text).toBe('abc');
    expect('authorization' in s3.requests[0].headers).toBe(isSigned);
  });
});

test('HEAD describes an object, and Range and versionId reach the server', async () => {
  const { s3, download } = await open({ a: 'abcdef' });
  const head = await download('s3://bucket/a?versionId=7', { method: 'HEAD' });
  expect([head.text, head.headers.get('Content-Length'), head.headers.has('Last-Modified')]).toEqual(['', '6', true]);
  expect(s3.requests[0].url).toContain('versionId=7');
  expect(await download('s3://bucket/a', { headers: { Range: 'bytes=2-3' } })).toMatchObject({
    status: 206,
    text: 'cd',
  });
  expect((await download('s3://bucket/a', { headers: { 'If-None-Match': head.headers.get('ETag') } })).status).toBe(
    304,
  );
});

test.each([403, 503])('status %i is a response, left to the middlewares to retry', async (status) => {
  const { s3, download } = await open();
  s3.intercept = (_, response) => s3Error(response, status, 'Refused');
  expect((await download('s3://bucket/a')).status).toBe(status);
  expect(s3.requests.filter(({ url }) => url.startsWith('/bucket/a'))).toHaveLength(1);
});

test('a download to a file that is cut resumes where it was', async () => {
  const content = randomBytes(100_000);
  const { s3, download, crawler } = await open({ a: content });
  const ETag = (await download('s3://bucket/a', { method: 'HEAD' })).headers.get('ETag');
  s3.intercept = (_, response) => {
    s3.intercept = undefined;
    crawler.signals.connect('bytes_received', () => response.destroy());
    response.writeHead(200, { ETag, 'Content-Length': content.length }).write(content.subarray(0, 1000));
    return true;
  };
  const meta = { download_file: join(tempDir(), 'out') };
  await expect(download('s3://bucket/a', { meta })).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED' });
  expect((await download('s3://bucket/a', { meta })).status).toBe(200);
  expect(s3.requests.at(-1).headers.range).toBe('bytes=1000-');
  expect(readFileSync(meta.download_file).equals(content)).toBe(true);
});

test('a download is not resumed from an object that was replaced a moment ago', async () => {
  const { s3, download, crawler } = await open({ a: randomBytes(100_000) });
  const old = { ETag: '"old"', 'Content-Length': 100_000 };
  s3.intercept = (_, response) => {
    const disconnect = crawler.signals.connect('bytes_received', () => {
      disconnect();
      response.destroy();
    });
    response.writeHead(200, old).write(randomBytes(1000));
    return true;
  };
  const meta = { download_file: join(tempDir(), 'out') };
  await expect(download('s3://bucket/a', { meta })).rejects.toMatchObject({ code: 'RESPONSE_TRUNCATED' });

  // The first answer still shows the old object. The request for the rest reaches the new one.
  s3.intercept = (_, response) => {
    s3.intercept = undefined;
    response.writeHead(200, old).write('x');
    return true;
  };
  await expect(download('s3://bucket/a', { meta })).rejects.toThrow('the object has just changed');
  expect((await download('s3://bucket/a', { meta })).status).toBe(200);
  expect(readFileSync(meta.download_file).equals(s3.read('a'))).toBe(true);
});

test.each([
  ['s3://bucket/a', 'PUT'],
  ['s3://bucket/what?.txt', 'GET'],
  ['s3://localhost:9000/bucket/a', 'GET'],
  ['s3:///a', 'GET'],
])('%s by %s is refused', async (url, method) => {
  await expect((await open()).download(url, { method })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
});

test.each(['GET', 'HEAD'])(
  "when our clock is an hour wrong, %s is signed again with the server's time",
  async (method) => {
    const { s3, download } = await open({ a: 'abc' });
    const serverTime = () => new Date(Date.now() + 3_600_000);
    s3.intercept = ({ headers }, response) => {
      const signedAt = new Date(headers['x-amz-date'].replace(/(....)(..)(..T..)(..)/, '$1-$2-$3:$4:'));
      response.setHeader('Date', serverTime().toUTCString());
      if (serverTime() - signedAt > 900_000) return s3Error(response, 403, 'RequestTimeTooSkewed');
      return !!response.end('abc');
    };
    const responses = await Promise.all([1, 2, 3].map(() => download('s3://bucket/a', { method })));
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 200]);
  },
);

test.each([
  [403, 'RequestTimeTooSkewed'],
  [400, 'RequestTimeout'],
])('a lasting %i %s is an error worth retrying', async (status, code) => {
  const { s3, download } = await open();
  s3.intercept = (_, response) => s3Error(response, status, code);
  await expect(download('s3://bucket/a')).rejects.toMatchObject({
    retryable: true,
    message: expect.stringContaining(code),
  });
});

test.each([
  [301, 'PermanentRedirect'],
  [307, 'TemporaryRedirect'],
  [400, 'AuthorizationHeaderMalformed'],
])("a bucket's region is learnt once, from %i %s", async (status, code) => {
  const { s3, download } = await open({ a: 'abc' });
  s3.intercept = ({ headers }, response) =>
    !headers.authorization.includes('/ap-south-1/') &&
    s3Error(response.setHeader('x-amz-bucket-region', 'ap-south-1'), status, code);
  for (const path of ['a', '', 'a']) expect((await download(`s3://bucket/${path}`)).status).toBe(200);
  expect(s3.requests).toHaveLength(4);
});
