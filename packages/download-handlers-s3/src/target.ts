import { unescape as percentDecode } from 'node:querystring';
import { DownloadError, type Request, type RequestMeta } from '@dragline/core';

/** What a request asks of which bucket. */
export interface Target {
  readonly request: Request;
  /** The request's URL without its credentials. */
  readonly url: string;
  readonly bucket: string;
  /** An object's key, or a prefix if it is empty or ends in a slash. */
  readonly key: string;
  readonly versionId: string | undefined;
  /** The meta that makes another request sign as this one does. */
  readonly login: RequestMeta;
}

/** Reads a request. Keys in its URL come before those in its meta. */
export function targetOf(request: Request): Target {
  const { method, meta } = request;
  const { hostname, port, pathname, search, searchParams, username, password } = new URL(request.url);
  if (method !== 'GET' && method !== 'HEAD') {
    throw new DownloadError('BAD_REQUEST', `S3 requests are GET or HEAD, not ${method}`);
  }
  if (!hostname || port) {
    throw new DownloadError('BAD_REQUEST', 'an S3 URL looks like s3://bucket/key. A server goes in AWS_ENDPOINT_URL');
  }
  if ([...searchParams.keys()].some((name) => name !== 'versionId')) {
    throw new DownloadError('BAD_REQUEST', 'the only query of an S3 URL is ?versionId=. In a key, write ? as %3F');
  }

  const login: RequestMeta = {};
  const accessKeyId = percentDecode(username) || meta.aws_access_key_id;
  const secret = percentDecode(password) || meta.aws_secret_access_key;
  if (accessKeyId) login.aws_access_key_id = accessKeyId;
  if (secret) login.aws_secret_access_key = secret;
  if (meta.aws_anonymous) login.aws_anonymous = true;
  return {
    request,
    login,
    url: `s3://${hostname}${pathname}${search}`,
    bucket: hostname,
    key: percentDecode(pathname.slice(1)),
    versionId: searchParams.get('versionId') ?? undefined,
  };
}
