import type { Readable } from 'node:stream';
import type { GetObjectCommand, GetObjectCommandInput } from '@aws-sdk/client-s3';
import { type Crawler, DownloadError, Headers, type Response, Transfer } from '@dragline/core';
import { ListingWriter, reportIncompleteListing, reportUnusableNames } from '@dragline/core/internal';
import type { S3Clients } from '@dragline/feed-storages/internal';
import type { Sdk } from './clients.js';
import { Refusal, translate } from './errors.js';
import { readPage } from './listing.js';
import type { Target } from './target.js';

/** S3's response to a GET or a HEAD. */
interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly length: number | undefined;
  readonly body?: Readable;
}

/** One attempt at a target, as an object or as a prefix. */
export class S3Download {
  readonly #crawler: Crawler;
  readonly #sdk: Sdk;
  readonly #target: Target;
  readonly #kind: 'object' | 'prefix';
  readonly #transfer: Transfer;
  readonly #aborted = new AbortController();
  readonly #sendOptions = { abortSignal: this.#aborted.signal };

  constructor(crawler: Crawler, sdk: Sdk, target: Target, kind: 'object' | 'prefix') {
    this.#crawler = crawler;
    this.#sdk = sdk;
    this.#target = target;
    this.#kind = kind;
    this.#transfer = new Transfer(crawler, target.request, kind === 'prefix' ? { file: null } : undefined);
    this.#transfer.onAbort = () => this.#aborted.abort();
  }

  /** Rejects with a `Refusal` if the server answers with an error status. */
  run(clients: Promise<S3Clients>): Promise<Response> {
    const transfer = this.#transfer;
    clients
      .then((open) => (this.#kind === 'prefix' ? this.#list(open) : this.#get(open)))
      .then(
        () => transfer.finish(),
        (error) => transfer.fail(translate(error, transfer.received)),
      );
    return transfer.response;
  }

  cancel(): void {
    this.#transfer.fail(new DownloadError('CONNECTION_LOST', 'the download handler was closed'));
  }

  async #get(clients: S3Clients): Promise<void> {
    const transfer = this.#transfer;
    const { request, url } = this.#target;
    const since = new Date(request.headers.get('If-Modified-Since') ?? Number.NaN);
    let offset = 0;
    let answer = await this.#send(clients, {
      Range: request.headers.get('Range'),
      IfNoneMatch: request.headers.get('If-None-Match'),
      IfModifiedSince: Number.isNaN(since.getTime()) ? undefined : since,
    });
    // Only the response's ETag shows whether a partial download can be resumed, so resuming takes a second request.
    const etag = answer.headers.get('ETag');
    const kept = etag && answer.status === 200 ? transfer.resume(`${url} ${etag}`) : 0;
    if (kept > 0 && kept < (answer.length ?? 0)) {
      answer.body?.destroy();
      const rest = await this.#send(clients, { Range: `bytes=${kept}-` });
      if (rest.headers.get('ETag') !== etag) throw new DownloadError('BAD_RESPONSE', 'the object has just changed');
      offset = rest.status === 206 ? kept : 0;
      answer = { ...answer, body: rest.body };
    }

    const { status, headers, length, body } = answer;
    transfer.start({ url, status, headers }, body && length, offset);
    for await (const data of body ?? []) {
      await transfer.receive(data);
      if (transfer.ended) break;
    }
  }

  async #send(clients: S3Clients, conditions: Partial<GetObjectCommandInput>): Promise<Answer> {
    const { request, bucket, key, versionId } = this.#target;
    const Command = request.method === 'HEAD' ? this.#sdk.HeadObjectCommand : this.#sdk.GetObjectCommand;
    const input = { ...conditions, Bucket: bucket, Key: key, VersionId: versionId };
    // The two commands differ only in the body.
    const command = new Command(input) as GetObjectCommand;
    let headers = new Headers();
    // The raw headers are captured, because the SDK's output has only those that it knows, under names of its own.
    command.middlewareStack.add(
      (next) => async (args) => {
        const result = await next(args);
        headers = new Headers((result.response as { headers: Record<string, string> }).headers);
        return result;
      },
      { step: 'build' },
    );
    const { $metadata, ContentLength, Body } = await clients.run(bucket, (client) =>
      client.send(command, this.#sendOptions),
    );
    return { status: $metadata.httpStatusCode ?? 200, headers, length: ContentLength, body: Body as Readable };
  }

  /** Reports the listing a page at a time, so that the size limit and the stall time-out apply to a long one. */
  async #list(clients: S3Clients): Promise<void> {
    const transfer = this.#transfer;
    const { bucket, key } = this.#target;
    const url = this.#target.url.replace(/\/?(\?.*)?$/, '/');
    const prefix = key.replace(/(?<=[^/])$/, '/');
    const query = { Bucket: bucket, Prefix: prefix, Delimiter: '/', EncodingType: 'url', FetchOwner: true } as const;
    let ContinuationToken: string | undefined;
    let listing: ListingWriter | undefined;
    let isCutShort = false;
    do {
      const command = new this.#sdk.ListObjectsV2Command({ ...query, ContinuationToken });
      const page = await clients.run(bucket, (client) => client.send(command, this.#sendOptions));
      const next = page.NextContinuationToken;
      // A server that ignores the token sends the same page again.
      const isRepeat = next !== undefined && next === ContinuationToken;
      isCutShort = isRepeat || (page.IsTruncated === true && !next);
      if (isRepeat) break;
      ContinuationToken = next;

      const { entries, unnamable, isEmpty } = readPage(page, prefix, url);
      reportUnusableNames(this.#crawler, url, unnamable);
      // S3 has no folders, so a prefix exists only if a key starts with it. The top of a bucket always exists.
      const mayExist = !isEmpty || isCutShort || prefix === '';
      if (listing === undefined && mayExist) {
        const headers = new Headers({ 'Content-Type': 'application/json; charset=utf-8' });
        transfer.start({ url, headers, flags: ['listing'] });
        listing = new ListingWriter(transfer);
      }
      if (entries.length > 0) listing?.add(entries);
    } while (ContinuationToken && !transfer.ended);

    if (listing === undefined) throw new Refusal(404, 'No key starts with this prefix');
    listing.end();
    if (!isCutShort) return;
    reportIncompleteListing(this.#crawler, url, `the server gives no way to go on after ${listing.count} entries`);
    transfer.finish(['dataloss']);
  }
}
