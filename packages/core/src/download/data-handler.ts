import { Headers } from '../messages/headers.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import { BaseDownloadHandler } from './base-handler.js';
import { DownloadError } from './download-error.js';
import { Transfer } from './transfer.js';

const DATA_URI = /^data:([^,#]*),([^#]*)/;
const BASE64_MARK = /; *base64$/i;
const MEDIA_TYPE = /^[\w!$&'*+.^`|~-]+\/[\w!$&'*+.^`|~-]+ *(;|$)/;

/** Answers `data:` URLs (RFC 2397) with the bytes that they hold. */
export class DataURIDownloadHandler extends BaseDownloadHandler {
  downloadRequest(request: Request): Promise<Response> {
    const { mediaType, body } = parseDataUri(request.url);
    const transfer = new Transfer(this.crawler, request);
    transfer.start({ headers: new Headers({ 'Content-Type': mediaType }) }, body.length);
    transfer.receive(body);
    transfer.finish();
    return transfer.response;
  }
}

function parseDataUri(url: string): { mediaType: string; body: Buffer } {
  const match = DATA_URI.exec(url);
  if (match === null) throw new DownloadError('BAD_REQUEST', 'a data: URL needs a comma before its data');

  const header = unescapeBytes(match[1]).trim();
  const data = unescapeBytes(match[2]);
  const isBase64 = BASE64_MARK.test(header);
  const declared = header.replace(BASE64_MARK, '');
  const type = declared.startsWith(';') ? `text/plain${declared}` : declared;
  return {
    // The RFC's default charset is US-ASCII, but an undeclared body is far more often UTF-8: leave it to detection.
    mediaType: MEDIA_TYPE.test(type) ? type : 'text/plain',
    body: isBase64 ? decodeBase64(data) : Buffer.from(data, 'latin1'),
  };
}

/** Decodes percent escapes to one character for each byte. The URL parser has already escaped all non-ASCII text. */
function unescapeBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Validates the text first, because Node's decoder skips invalid characters and would return damaged data. */
function decodeBase64(text: string): Buffer {
  const digits = text.replace(/[\t\n\f\r ]/g, '').replace(/==?$/, '');
  if (digits.length % 4 === 1 || /[^\w+/-]/.test(digits)) {
    throw new DownloadError('BAD_REQUEST', 'the data: URL is marked as base64, but its data is not');
  }
  return Buffer.from(digits, 'base64');
}
