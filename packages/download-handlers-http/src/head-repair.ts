/** Browsers accept this much; Node stops at 16 KiB. */
export const MAX_HEAD_BYTES = 256 * 1024;

const TIDY_HEAD = /^HTTP\/1\.[01] (?!205)\d{3}(?: [^\r\n]*)?\r\n(?:[\w-]+:[^\r\n]*\r\n)*\r\n$/;
const FRAMING_FIELDS = /\n(?:content-length|transfer-encoding):[^\r]*/gi;
const TIDY_FRAMING = /^(?:\n(?:content-length: ?\d{1,18}|transfer-encoding: ?chunked))?$/i;
const STATUS_LINE = /^HTTP\/(\S*)[ \t]+(\d{3})\b/i;
const FROM_HTTP_1_1 = /^(?:1\.[1-9]|[2-9]\.\d)/;
const FIELD = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s;
/** The members of a header's list, which a comma in quotes does not end. */
const LIST_MEMBERS = /(?:"[^"]*"?|[^,"])+/g;
/** A browser takes a length that does not fit in 64 bits for no number. */
const MAX_LENGTH = 2 ** 63;

/**
 * Rewrites a response's status line and headers as a browser understands them. Lines that are no header are dropped,
 * and what frames the body is said in one plain way, if at all.
 */
export function repairHead(head: string): string {
  if (TIDY_HEAD.test(head) && TIDY_FRAMING.test(head.match(FRAMING_FIELDS)?.join('') ?? '')) return head;

  const [first, ...lines] = head.replace(/\r?\n[ \t]+/g, ' ').split(/[\r\n]+/);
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
  // Nothing undoes gzip as a transfer coding, so the compressed bytes would pass for the page.
  if (codings.has('gzip')) fields.push('Content-Encoding: gzip');

  const isOld = !FROM_HTTP_1_1.test(version);
  const framing = framingFields(lengths, codings.has('chunked'), isOld);
  if (status === '205' && framing.length === 0) framing.push('Content-Length: 0');
  return [`HTTP/${isOld ? '1.0' : '1.1'} ${status} `, ...fields, ...framing, '', ''].join('\r\n');
}

/**
 * `chunked` counts wherever it stands in the list, and beats a length, except in HTTP/1.0, which has no chunks. Other
 * codings and lengths that are no number count for nothing. Lengths that contradict each other stay, to be refused.
 */
function framingFields(lengths: Set<string>, saysChunked: boolean, isOld: boolean): string[] {
  const numbers = [...lengths].filter((length) => /^\d+$/.test(length) && Number(length) < MAX_LENGTH);
  if (saysChunked && !(isOld && numbers.length > 0)) return ['Transfer-Encoding: chunked'];
  return numbers.map((length) => `Content-Length: ${length}`);
}

function addMembers(members: Set<string>, list: string): void {
  for (const member of list.match(LIST_MEMBERS) ?? []) members.add(member.trim().toLowerCase());
}
