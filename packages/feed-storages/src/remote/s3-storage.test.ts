import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { onCleanup, tempDir } from '@dragline/testing';
import { s3Error, startS3 } from '@dragline/testing/s3-server';
import { storageContract } from '@dragline/testing/storage-contract';
import { S3FeedStorage } from './s3-storage.js';

const localFile = (content) => join(tempDir({ file: content }), 'file');
const crawlerWith = (settings) => ({ settings: { get: (name) => settings[name] ?? null } });
const storageOn = (s3, settings = {}, uri = 's3://bucket/items.csv', options = {}) =>
  S3FeedStorage.fromCrawler(crawlerWith({ ...s3.settings, ...settings }), uri, options);
const large = randomBytes(6 * 2 ** 20);

storageContract(async () => {
  const s3 = await startS3();
  return {
    storage: (path) => storageOn(s3, {}, `s3://bucket/${encodeURI(path)}`),
    read: s3.read,
    list: s3.list,
    broken: () => storageOn(s3, { AWS_SECRET_ACCESS_KEY: 'wrong' }),
  };
});

test('sends the session token, region, ACL and content type', async () => {
  const s3 = await startS3();
  const settings = { AWS_SESSION_TOKEN: 'token', AWS_REGION_NAME: 'eu-west-3', FEED_STORAGE_S3_ACL: 'public-read' };
  await storageOn(s3, settings, undefined, { contentType: 'text/csv' }).store(localFile('a'));
  await storageOn(s3, settings, undefined, { acl: null }).store(localFile('a'));
  expect(s3.requests[0].headers).toMatchObject({
    authorization: expect.stringContaining('/eu-west-3/s3/'),
    'x-amz-security-token': 'token',
    'x-amz-acl': 'public-read',
    'content-type': 'text/csv',
  });
  expect(s3.requests[1].headers['x-amz-acl']).toBeUndefined();
});

test.each([String, encodeURIComponent])('keys in the URI come before the settings, and their token', async (write) => {
  const s3 = await startS3();
  const settings = { AWS_ACCESS_KEY_ID: 'other', AWS_SECRET_ACCESS_KEY: 'other', AWS_SESSION_TOKEN: 'other' };
  await storageOn(s3, settings, `s3://${s3.accessKeyId}:${write(s3.secretAccessKey)}@bucket/a`).store(localFile('a'));
  expect(s3.list()).toEqual(['a']);
  expect(s3.requests[0].headers['x-amz-security-token']).toBeUndefined();
});

test("with no keys of its own, it uses the SDK's chain", async () => {
  const s3 = await startS3();
  const before = process.env;
  process.env = { ...before, ...s3.settings, AWS_PROFILE: undefined };
  onCleanup(() => Object.assign(process, { env: before }));
  await new S3FeedStorage('s3://bucket/a', { endpoint: s3.url }).store(localFile('a'));
  expect(s3.requests[0].headers.authorization).toContain(s3.accessKeyId);
});

test('follows a bucket to its region, and remembers it', async () => {
  const s3 = await startS3();
  s3.intercept = ({ headers }, response) =>
    !headers.authorization.includes('/ap-south-1/') &&
    s3Error(response.setHeader('x-amz-bucket-region', 'ap-south-1'), 301, 'PermanentRedirect');
  const crawler = crawlerWith(s3.settings);
  for (const name of 'ab') await S3FeedStorage.fromCrawler(crawler, `s3://bucket/${name}`).store(localFile(name));
  expect([s3.list(), s3.requests.length]).toEqual([['a', 'b'], 3]);
});

test.each([
  [{ AWS_SECRET_ACCESS_KEY: 'hunter2', AWS_SESSION_TOKEN: 'hunter2' }, 'bucket', '403 SignatureDoesNotMatch'],
  [{ AWS_ACCESS_KEY_ID: 'unknown' }, 'bucket', '403 InvalidAccessKeyId'],
  [{ FEED_STORAGE_S3_ACL: 'publicRead' }, 'bucket', 'public-read'],
  [{ FEED_STORAGE_S3_ENCRYPTION: 'kms' }, 'bucket', 'aws:kms'],
  [{}, 'elsewhere', '404 NoSuchBucket'],
])('the check names what is wrong with %j and %s', async (settings, bucket, message) => {
  const error = await storageOn(await startS3(), settings, `s3://${bucket}/a`)
    .check()
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'STORAGE_FAILED', message: expect.stringContaining(message) });
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
});

test.each([
  ['s3://key@bucket/a', {}],
  ['s3://bucket/a', { secretAccessKey: 'secret' }],
  ['s3://localhost:9000/bucket/a', {}],
  ['s3://bucket/a', { endpoint: 'localhost:9000' }],
])('%s with %j is refused', (uri, options) => {
  expect(() => new S3FeedStorage(uri, options)).toThrow(expect.objectContaining({ code: 'INVALID_URI' }));
});

test('an account that may only write passes the check, but is not told that there is no file', async () => {
  const s3 = await startS3({ 'items.csv': 'old' });
  s3.intercept = ({ method }, response) => method !== 'PUT' && s3Error(response, 403, 'AccessDenied');
  await storageOn(s3).check();
  await expect(storageOn(s3).retrieve(localFile(''))).rejects.toThrow('s3:GetObject');
});

test('only the part whose connection was cut is sent again', async () => {
  const s3 = await startS3();
  const sent = (part) => s3.requests.filter(({ url }) => url.includes(`partNumber=${part}`)).length;
  s3.intercept = ({ url }, response) => url.includes('partNumber=2') && sent(2) === 1 && !!response.destroy();
  await storageOn(s3).store(localFile(large));
  expect(s3.read('items.csv').equals(large)).toBe(true);
  expect([sent(1), sent(2)]).toEqual([1, 2]);
});

test('an upload that keeps being cut leaves the old object, and is aborted', async () => {
  const s3 = await startS3({ 'items.csv': 'old' });
  s3.intercept = ({ url }, response) => url.includes('partNumber=2') && !!response.destroy();
  await expect(storageOn(s3).store(localFile(large))).rejects.toThrow(/hang up|ECONNRESET/);
  expect(String(s3.read('items.csv'))).toBe('old');
  expect(s3.requests.at(-1)).toMatchObject({ method: 'DELETE', url: expect.stringContaining('uploadId=') });
});

test('a download that is cut is no copy', async () => {
  const s3 = await startS3();
  s3.intercept = (_, response) => {
    response.writeHead(200, { 'Content-Length': 100 }).write('half', () => response.destroy());
    return true;
  };
  await expect(storageOn(s3).retrieve(localFile(''))).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
});

test('gives up on a silent server', async () => {
  const s3 = await startS3();
  s3.intercept = () => true;
  await expect(storageOn(s3, { FEED_STORAGE_TIMEOUT: 0.05 }).store(localFile('a'))).rejects.toThrow('50 ms');
});

test('the storages of one crawl share a connection', async () => {
  const s3 = await startS3();
  const sockets = new Set();
  s3.intercept = (_, response) => {
    sockets.add(response.socket);
    response.end();
    return true;
  };
  const crawler = crawlerWith(s3.settings);
  for (const name of 'abc') await S3FeedStorage.fromCrawler(crawler, `s3://bucket/${name}`).store(localFile(name));
  expect(sockets.size).toBe(1);
});

test('stat gives the MD5, unless the ETag only looks like one', async () => {
  const s3 = await startS3({ 'items.csv': 'abc' });
  expect((await storageOn(s3).stat()).md5).toBe('900150983cd24fb0d6963f7d28e17f72');
  const headers = { ETag: `"${'0'.repeat(32)}"`, 'x-amz-server-side-encryption': 'aws:kms' };
  s3.intercept = (_, response) => !!response.writeHead(200, headers).end();
  expect((await storageOn(s3).stat()).md5).toBeUndefined();
});

describe('adding to an object', () => {
  const attributes = {
    'cache-control': 'max-age=60',
    'content-disposition': 'attachment; filename="a.csv"',
    'content-language': 'de',
    'content-type': 'text/csv; header=present',
    expires: 'Wed, 01 Jan 2070 00:00:00 GMT',
    'x-amz-meta-team': 'prices',
    'x-amz-server-side-encryption': 'aws:kms',
    'x-amz-server-side-encryption-aws-kms-key-id': 'arn:aws:kms:eu-west-1:1:key/old',
    'x-amz-server-side-encryption-bucket-key-enabled': 'true',
    'x-amz-storage-class': 'STANDARD_IA',
  };
  const EVERYONE = 'http://acs.amazonaws.com/groups/global/AllUsers';
  const grant = (who, permission) => `<Grant><Grantee>${who}</Grantee><Permission>${permission}</Permission></Grant>`;
  const grants = grant('<ID>me</ID>', 'FULL_CONTROL') + grant(`<URI>${EVERYONE}</URI>`, 'READ');
  const documents = {
    tagging: '<Tagging><TagSet><Tag><Key>a b</Key><Value>1+1=2</Value></Tag></TagSet></Tagging>',
    acl: `<AccessControlPolicy><Owner><ID>me</ID></Owner><AccessControlList>${grants}</AccessControlList></AccessControlPolicy>`,
  };

  /** s3rver keeps few of an object's attributes, so they are answered here as S3's documents describe them. */
  async function uploadHeaders(upload, { settings = {}, refusal = 0 } = {}) {
    const s3 = await startS3({ 'items.csv': 'old' });
    s3.intercept = ({ method, url }, response) => {
      const stale = { 'content-encoding': 'gzip', 'x-amz-meta-md5chksum': 'old' };
      if (method === 'HEAD') return !!response.writeHead(200, { ...attributes, ...stale }).end();
      const document = documents[/\?(tagging|acl)/.exec(url)?.[1]];
      return !!document && (refusal ? s3Error(response, refusal, 'Refused') : !!response.end(document));
    };
    await upload(storageOn(s3, settings, undefined, { contentType: 'text/csv' }));
    return s3.requests.find(({ method }) => method === 'PUT' || method === 'POST').headers;
  }
  const append = (content) => async (storage) => {
    await storage.retrieve(localFile(''));
    await storage.store(localFile(content));
  };

  test.each([
    ['in one piece', append('new')],
    ['in parts', append(large)],
    ['by another process than read it', (storage) => storage.store(localFile('new'), { isAppended: true })],
  ])('%s keeps all that is still true of it', async (_, upload) => {
    const headers = await uploadHeaders(upload);
    expect(headers).toMatchObject({
      ...attributes,
      'x-amz-tagging': 'a%20b=1%2B1%3D2',
      'x-amz-grant-full-control': 'id="me"',
      'x-amz-grant-read': `uri="${EVERYONE}"`,
    });
    expect([headers['content-encoding'], headers['x-amz-meta-md5chksum']]).toEqual([undefined, undefined]);
  });

  test('settings come before what it had', async () => {
    const settings = {
      FEED_STORAGE_S3_ENCRYPTION: 'AES256',
      FEED_STORAGE_S3_STORAGE_CLASS: 'STANDARD',
      FEED_STORAGE_S3_ACL: 'private',
    };
    const headers = await uploadHeaders(append('new'), { settings });
    expect(headers).toMatchObject({ 'x-amz-server-side-encryption': 'AES256', 'x-amz-storage-class': 'STANDARD' });
    expect(Object.keys(headers).filter((name) => /kms|bucket-key|grant/.test(name))).toEqual([]);
  });

  test('tags that may not be read are no fault, but an outage is', async () => {
    expect(await uploadHeaders(append('new'), { refusal: 403 })).toMatchObject(attributes);
    await expect(uploadHeaders(append('new'), { refusal: 500 })).rejects.toThrow('500');
  });

  test('replacing it keeps nothing, and a KMS key is enough to choose encryption', async () => {
    const settings = { FEED_STORAGE_S3_KMS_KEY_ID: 'alias/new' };
    const headers = await uploadHeaders((storage) => storage.store(localFile('new')), { settings });
    expect(headers).not.toHaveProperty('cache-control');
    expect(headers).toMatchObject({
      'x-amz-server-side-encryption': 'aws:kms',
      'x-amz-server-side-encryption-aws-kms-key-id': 'alias/new',
    });
  });
});

test.each([
  ['nothing', {}, {}, false],
  ['the environment', { AWS_REQUEST_CHECKSUM_CALCULATION: 'when_supported' }, {}, true],
  ['the profile', { AWS_PROFILE: 'locked' }, {}, true],
  ['a setting', {}, { AWS_REQUEST_CHECKSUM_CALCULATION: 'WHEN_SUPPORTED' }, true],
])(
  'with an endpoint, and checksums chosen by %s, every piece has one or none does',
  async (_, env, settings, isSent) => {
    const s3 = await startS3();
    const dir = tempDir({ config: '[default]\n[profile locked]\nrequest_checksum_calculation = when_supported\n' });
    const before = process.env;
    process.env = { ...before, AWS_CONFIG_FILE: join(dir, 'config'), ...env };
    onCleanup(() => Object.assign(process, { env: before }));
    for (const content of ['a', large]) await storageOn(s3, settings).store(localFile(content));
    const uploads = s3.requests.filter(({ method }) => method === 'PUT');
    expect(uploads.map(({ headers }) => 'x-amz-checksum-crc32' in headers)).toEqual([isSent, isSent, isSent]);
    expect(s3.read('items.csv').equals(large)).toBe(true);
  },
);
