import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onCleanup, tempDir, until } from '@dragline/testing';
import { gcsError, startGcs } from '@dragline/testing/gcs-server';
import { storageContract } from '@dragline/testing/storage-contract';
import { GCSFeedStorage } from './gcs-storage.js';

const localFile = (content) => join(tempDir({ file: content }), 'file');
const storageOn = (gcs, settings = {}, uri = 'gs://bucket/items.csv', options = {}) =>
  GCSFeedStorage.fromCrawler({ settings: { get: (name) => ({ ...gcs.settings, ...settings })[name] } }, uri, options);
const large = randomBytes(5 * 2 ** 20);

storageContract(async () => {
  const gcs = await startGcs();
  return {
    storage: (path) => storageOn(gcs, {}, `gs://bucket/${encodeURI(path)}`),
    read: gcs.read,
    list: gcs.list,
    broken: () => storageOn(gcs, {}, 'gs://elsewhere/items.csv'),
  };
});

test('sends the ACL and content type, and an emulator gets no credentials', async () => {
  const gcs = await startGcs();
  await storageOn(gcs, { FEED_STORAGE_GCS_ACL: 'publicRead' }, undefined, { contentType: 'a/b' }).store(localFile('a'));
  expect(gcs.objects.get('items.csv')).toMatchObject({ acl: 'publicRead', contentType: 'a/b' });
  expect(gcs.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
});

test.each([
  ['gs://key:secret@bucket/a', {}],
  ['gs://localhost:4443/bucket/a', {}],
  ['gs://bucket/a', { acl: 'public-read' }],
])('%s with %j is refused', (uri, options) => {
  expect(() => new GCSFeedStorage(uri, options)).toThrow(expect.objectContaining({ code: 'INVALID_URI' }));
});

test('the check needs the right to write, and no other', async () => {
  const gcs = await startGcs();
  gcs.intercept = ({ method }, response) => method === 'GET' && gcsError(response, 403, 'No storage.objects.get');
  await storageOn(gcs).check();
  await expect(storageOn(gcs).retrieve(localFile(''))).rejects.toThrow('403 No storage.objects.get');

  gcs.intercept = (_, response) => gcsError(response, 403, 'No storage.objects.create');
  await expect(storageOn(gcs).check()).rejects.toThrow('403 No storage.objects.create');
});

test('an upload that is cut resumes where it was', async () => {
  const gcs = await startGcs();
  gcs.intercept = (_, response) => gcs.requests.length === 3 && !!response.destroy();
  await storageOn(gcs).store(localFile(large));
  expect(gcs.read('items.csv').equals(large)).toBe(true);
  const second = 'bytes 4194304-5242879/5242880';
  const ranges = gcs.requests.map(({ headers }) => headers['content-range']);
  expect(ranges).toEqual([undefined, 'bytes 0-4194303/*', second, 'bytes */*', second]);
});

test('an upload that fails halfway leaves the old object', async () => {
  const gcs = await startGcs();
  await storageOn(gcs).store(localFile('old'));
  gcs.intercept = ({ headers }, response) =>
    /^bytes [1-9]/.test(headers['content-range']) && gcsError(response, 403, 'Over quota');
  await expect(storageOn(gcs).store(localFile(large))).rejects.toThrow('403 Over quota');
  expect(String(gcs.read('items.csv'))).toBe('old');
});

test('bytes that are damaged on the way do not replace the old object', async () => {
  const gcs = await startGcs();
  await storageOn(gcs).store(localFile('old'));
  gcs.intercept = ({ method, body }) => method === 'PUT' && body.fill('x');
  await expect(storageOn(gcs).store(localFile('new'))).rejects.toThrow('400');
  expect(String(gcs.read('items.csv'))).toBe('old');
});

test('a download that is cut is no copy', async () => {
  const gcs = await startGcs();
  await storageOn(gcs).store(localFile('old'));
  gcs.intercept = ({ url }, response) => {
    if (!url.includes('alt=media')) return false;
    response.writeHead(200, { 'Content-Length': 100 }).write('half', () => response.destroy());
    return true;
  };
  const retrieving = storageOn(gcs, { FEED_STORAGE_TIMEOUT: 0.2 }).retrieve(localFile(''));
  await expect(retrieving).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
});

test.each([
  ['check', /./],
  ['stat', /./],
  ['store', /upload_id/],
  ['retrieve', /alt=media/],
])('%s gives up on a silent server, and hangs up', async (method, silentOn) => {
  const gcs = await startGcs();
  await storageOn(gcs).store(localFile('old'));
  const held = [];
  gcs.intercept = ({ url }, response) => silentOn.test(url) && held.push(response) > 0;
  const call = storageOn(gcs, { FEED_STORAGE_TIMEOUT: 0.1 })[method](localFile('a'));
  await expect(call).rejects.toThrow('did not answer for 0.1 s');
  await until(() => held.every((response) => response.destroyed));
});

test('stat gives the MD5', async () => {
  const storage = storageOn(await startGcs());
  await storage.store(localFile('abc'));
  expect((await storage.stat()).md5).toBe('900150983cd24fb0d6963f7d28e17f72');
});

test.each([
  ['a URL', (url) => url],
  ['a host and port', (url) => url.replace('http://', '')],
  ["the API's URL", (url) => `${url}/storage/v1/`],
])('STORAGE_EMULATOR_HOST may be %s, and what was stored is found', async (_, spell) => {
  const gcs = await startGcs();
  const before = process.env;
  process.env = { ...before, STORAGE_EMULATOR_HOST: spell(gcs.url) };
  onCleanup(() => Object.assign(process, { env: before }));
  const [storage, copy] = [storageOn(gcs, { GCS_ENDPOINT_URL: null }), localFile('')];
  expect(await storage.retrieve(copy)).toBe(false);
  await storage.store(localFile('old'));
  expect([await storage.retrieve(copy), readFileSync(copy, 'utf8')]).toEqual([true, 'old']);
});

test('a 404 that does not name the object means absent only if a listing agrees', async () => {
  const gcs = await startGcs();
  const notFound = (response) => !!response.writeHead(404).end('Not Found');
  gcs.intercept = ({ url }, response) => url.includes('/o/') && notFound(response);
  expect(await storageOn(gcs).retrieve(localFile(''))).toBe(false);
  await storageOn(gcs).store(localFile('old'));
  await expect(storageOn(gcs).retrieve(localFile(''))).rejects.toThrow('404');

  gcs.intercept = (_, response) => notFound(response);
  await expect(storageOn(gcs, {}, 'gs://bucket/other').stat()).rejects.toThrow('404');
});

test('adding to an object keeps its properties, and replacing it does not', async () => {
  const gcs = await startGcs();
  const settings = {
    FEED_STORAGE_GCS_KMS_KEY_NAME: 'projects/p/cryptoKeys/k',
    FEED_STORAGE_GCS_STORAGE_CLASS: 'NEARLINE',
  };
  await storageOn(gcs, settings).store(localFile('old'));
  const own = { cacheControl: 'no-store', metadata: { team: 'prices' }, acl: [{ entity: 'allUsers', role: 'READER' }] };
  Object.assign(gcs.objects.get('items.csv').properties, own);

  const storage = storageOn(gcs);
  await storage.retrieve(localFile(''));
  await storage.store(localFile('old and new'));
  const kmsKeyName = 'projects/p/cryptoKeys/k/cryptoKeyVersions/1';
  expect(gcs.objects.get('items.csv').properties).toMatchObject({ ...own, kmsKeyName, storageClass: 'NEARLINE' });
  await storageOn(gcs).store(localFile('new'));
  expect(gcs.objects.get('items.csv').properties).not.toHaveProperty('cacheControl');
});
