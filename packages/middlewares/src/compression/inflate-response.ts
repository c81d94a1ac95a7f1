import { constants } from 'node:buffer';
import type { Request, Response, Settings } from '@dragline/core';
import { decodeContent } from './decode-content.js';

export const isEncoded = ({ headers, body }: Response) => headers.has('Content-Encoding') && body.length > 0;

/** Undoes a response's `Content-Encoding`, within `DOWNLOAD_MAXSIZE`. */
export function inflateBody(
  { meta }: Request,
  { headers, body }: Response,
  settings: Settings,
): ReturnType<typeof decodeContent> {
  const limit = (meta.download_maxsize ?? settings.get('DOWNLOAD_MAXSIZE')) || constants.MAX_LENGTH;
  const codings = headers.getAll('Content-Encoding').flatMap((value) => value.toLowerCase().split(','));
  return decodeContent(body, codings, Math.min(limit, constants.MAX_LENGTH));
}

/** A readable copy, for a middleware that sees the response before it is inflated. A damaged body has none. */
export function peekInflated(response: Response, settings: Settings): Response | undefined {
  if (!isEncoded(response)) return response;
  const { body, isWhole } = inflateBody(response.request, response, settings);
  return isWhole ? response.replace({ body }) : undefined;
}
