import { createHash, randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { type SeenRequest, serve } from './http-server.js';

export interface GcsObject {
  readonly name: string;
  content: Buffer;
  readonly contentType: string;
  /** The `predefinedAcl` of its upload. */
  readonly acl: string | null;
  /** The hash that its upload promised. */
  readonly md5Hash: string | undefined;
  readonly updated: string;
  /** The other properties that its upload gave it, such as `cacheControl`. */
  readonly properties: Record<string, unknown>;
}

export interface GcsServer {
  /** The endpoint. */
  readonly url: string;
  readonly bucket: string;
  /** The settings that lead a crawl here. */
  readonly settings: Record<'GCS_ENDPOINT_URL' | 'GCS_PROJECT_ID', string>;
  readonly requests: SeenRequest[];
  readonly objects: Map<string, GcsObject>;
  /** Sees each request first, and returns `true` if it has dealt with it. */
  intercept?: (request: SeenRequest, response: ServerResponse) => unknown;
  read(name: string): Buffer | undefined;
  list(): string[];
}

const BUCKET = 'bucket';
/** Every chunk but the last must be a multiple of this. */
const CHUNK_UNIT = 256 * 1024;

/** Answers as the JSON API does when it refuses a request. */
export function gcsError(response: ServerResponse, code: number, message: string): true {
  sendJson(response, code, { error: { code, message, errors: [{ message, domain: 'global' }] } });
  return true;
}

/** Starts a stand-in for Cloud Storage's JSON API with one bucket: resumable uploads, listings, metadata and downloads. */
export async function startGcs(): Promise<GcsServer> {
  const objects = new Map<string, GcsObject>();
  const sessions = new Map<string, GcsObject>();

  function startUpload({ headers, body }: SeenRequest, query: URLSearchParams, response: ServerResponse): void {
    const metadata = JSON.parse(body.toString() || '{}');
    const kmsKey = query.get('kmsKeyName');
    const id = randomUUID();
    sessions.set(id, {
      name: query.get('name') ?? metadata.name,
      content: Buffer.alloc(0),
      contentType: metadata.contentType ?? headers['x-upload-content-type'] ?? 'application/octet-stream',
      acl: query.get('predefinedAcl'),
      md5Hash: metadata.md5Hash,
      updated: new Date().toISOString(),
      properties: { ...metadata, kmsKeyName: kmsKey ? `${kmsKey}/cryptoKeyVersions/1` : undefined },
    });
    const Location = `${url}/upload/storage/v1/b/${BUCKET}/o?uploadType=resumable&upload_id=${id}`;
    response.writeHead(200, { Location }).end();
  }

  function continueUpload({ headers, body }: SeenRequest, object: GcsObject, response: ServerResponse): unknown {
    if (objects.get(object.name) === object) return sendJson(response, 200, resource(object));
    const range = /^bytes (?:\*|(\d+)-(\d+|\*))\/(\d+|\*)$/.exec(headers['content-range'] ?? 'bytes 0-*/*');
    if (!range) return gcsError(response, 400, 'Failed to parse Content-Range header.');

    const [, first, last, total] = range;
    const start = Number(first ?? object.content.length);
    if (start > object.content.length) return gcsError(response, 400, 'The chunk leaves a gap.');
    const content = Buffer.concat([object.content, body.subarray(object.content.length - start)]);

    if (last === '*' || Number(total) === content.length) {
      if (object.md5Hash && object.md5Hash !== md5(content)) return gcsError(response, 400, 'The hash is wrong.');
      objects.set(object.name, Object.assign(object, { content }));
      return sendJson(response, 200, resource(object));
    }
    if (body.length % CHUNK_UNIT !== 0) return gcsError(response, 400, 'A chunk must be a multiple of 256 KiB.');
    object.content = content;
    return response.writeHead(308, content.length > 0 ? { Range: `bytes=0-${content.length - 1}` } : {}).end();
  }

  function route(request: SeenRequest, response: ServerResponse): unknown {
    const { pathname, searchParams: query } = new URL(request.url, url);
    const [, upload, bucket, name = ''] =
      /^(\/upload)?\/storage\/v1\/b\/([^/]+)\/o(?:\/([^/]+))?$/.exec(pathname) ?? [];
    if (bucket !== BUCKET) return gcsError(response, 404, 'The specified bucket does not exist.');

    if (upload) {
      if (query.get('uploadType') !== 'resumable') return gcsError(response, 501, 'Only resumable uploads work here.');
      if (request.method === 'POST') return startUpload(request, query, response);
      const session = sessions.get(query.get('upload_id') ?? '');
      return session ? continueUpload(request, session, response) : gcsError(response, 404, 'No such upload.');
    }

    const object = objects.get(decodeURIComponent(name));
    if (request.method !== 'GET') return gcsError(response, 501, `${request.method} does not work here.`);
    if (name === '') {
      const listed = server.list().filter((one) => one.startsWith(query.get('prefix') ?? ''));
      return sendJson(response, 200, { kind: 'storage#objects', items: listed.map((one) => ({ name: one })) });
    }
    if (!object) return gcsError(response, 404, `No such object: ${bucket}/${decodeURIComponent(name)}`);
    if (query.get('alt') !== 'media') return sendJson(response, 200, resource(object));
    response.writeHead(200, {
      'Content-Type': object.contentType,
      'Content-Length': object.content.length,
      'x-goog-hash': `crc32c=${crc32c(object.content)},md5=${md5(object.content)}`,
      'x-goog-stored-content-encoding': 'identity',
    });
    return response.end(object.content);
  }

  const { url, requests } = await serve(({ headers, complete }, response) => {
    const seen = requests.findLast((candidate) => candidate.headers === headers);
    if (seen && complete && server.intercept?.(seen, response) !== true) route(seen, response);
  });
  const server: GcsServer = {
    url,
    requests,
    objects,
    bucket: BUCKET,
    settings: { GCS_ENDPOINT_URL: url, GCS_PROJECT_ID: 'test-project' },
    read: (name) => objects.get(name)?.content,
    list: () => [...objects.keys()].sort(),
  };
  return server;
}

function sendJson(response: ServerResponse, status: number, value: object): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
}

function resource({ name, content, contentType, updated, properties }: GcsObject): object {
  const hashes = { crc32c: crc32c(content), md5Hash: md5(content) };
  return {
    ...properties,
    kind: 'storage#object',
    bucket: BUCKET,
    name,
    contentType,
    updated,
    size: `${content.length}`,
    ...hashes,
  };
}

const md5 = (content: Buffer) => createHash('md5').update(content).digest('base64');

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? (value >>> 1) ^ 0x82f63b78 : value >>> 1;
  return value;
});

function crc32c(content: Buffer): string {
  let crc = -1;
  for (let index = 0; index < content.length; index++) crc = CRC_TABLE[(crc ^ content[index]) & 0xff] ^ (crc >>> 8);
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(~crc);
  return bytes.toString('base64');
}
