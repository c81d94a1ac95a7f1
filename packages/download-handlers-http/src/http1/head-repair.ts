/** The largest response head that browsers accept. Node's own limit is 16 KiB. */
export const MAX_HEAD_BYTES = 256 * 1024;

/** Status 205 is left out because it may need a `Content-Length` added. */
const WELL_FORMED_HEAD = /^HTTP\/1\.[01] (?!205)\d{3}(?: [^\r\n]*)?\r\n(?:[\w-]+:[^\r\n]*\r\n)*\r\n$/;
const FRAMING_FIELDS = /\n(?:content-length|transfer-encoding):[^\r]*/gi;
const WELL_FORMED_FRAMING = /^(?:\n(?:content-length: ?\d{1,18}|transfer-encoding: ?chunked))?$/i;
const STATUS_LINE = /^HTTP\/(\S*)[ \t]+(\d{3})\b/i;
const FROM_HTTP_1_1 = /^(?:1\.[1-9]|[2-9]\.\d)/;
const FIELD = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s;
/** Matches the members of a comma-separated header value. A comma inside quotes does not end a member. */
const LIST_MEMBERS = /(?:"[^"]*"?|[^,"])+/g;
/** A browser ignores a length that does not fit in a signed 64-bit integer. */
const MAX_LENGTH = 2 ** 63;

/**
 * Rewrites a response's status line and headers as a browser understands them. Lines that are not headers are dropped,
 * and the body's framing is stated in one standard form, or not at all.
 */
export function repairHead(head: string): string {
  if (isWellFormed(head)) return head;

  const unfolded = head.replace(/\r?\n[ \t]+/g, ' ');
  const [first, ...lines] = unfolded.split(/[\r\n]+/);
  const [, version, status] = STATUS_LINE.exec(first) ?? [];
  if (status === undefined) return head;

  const fields: string[] = [];
  const lengths = new Set<string>();
  const codings = new Set<string>();
  for (const line of lines) {
    const [, name, value] = FIELD.exec(line) ?? [];
    if (name === undefined) continue;
    const lowerName = name.toLowerCase();
    if (lowerName === 'content-length') addMembers(lengths, value);
    else if (lowerName === 'transfer-encoding') addMembers(codings, value);
    else fields.push(`${name}:${value}`);
  }
  // Nothing decodes gzip as a transfer coding, so the compressed bytes would be taken for the page.
  if (codings.has('gzip')) fields.push('Content-Encoding: gzip');

  const isHttp10 = !FROM_HTTP_1_1.test(version);
  const framing = framingFields(lengths, codings.has('chunked'), isHttp10);
  if (status === '205' && framing.length === 0) framing.push('Content-Length: 0');
  const statusLine = `HTTP/${isHttp10 ? '1.0' : '1.1'} ${status} `;
  return [statusLine, ...fields, ...framing, '', ''].join('\r\n');
}

/** Whether Node's parser already reads the head as a browser would, as it does nearly every head. */
function isWellFormed(head: string): boolean {
  if (!WELL_FORMED_HEAD.test(head)) return false;
  const framing = head.match(FRAMING_FIELDS)?.join('') ?? '';
  return WELL_FORMED_FRAMING.test(framing);
}

/**
 * The headers that frame the body, by Chromium's rules:
 * - `chunked` counts anywhere in the list of codings, and overrides a length. In HTTP/1.0 the length wins.
 * - Other codings, and lengths that are not numbers, are ignored.
 * - Lengths that contradict each other are all kept, so that the parser rejects the response.
 */
function framingFields(lengths: Set<string>, saysChunked: boolean, isHttp10: boolean): string[] {
  const numbers = [...lengths].filter((length) => /^\d+$/.test(length) && Number(length) < MAX_LENGTH);
  const lengthWins = isHttp10 && numbers.length > 0;
  if (saysChunked && !lengthWins) return ['Transfer-Encoding: chunked'];
  return numbers.map((length) => `Content-Length: ${length}`);
}

function addMembers(members: Set<string>, list: string): void {
  for (const member of list.match(LIST_MEMBERS) ?? []) members.add(member.trim().toLowerCase());
}
