// RFC 959 has no code for a transfer that worked in part, so servers answer 226 and say the rest in words.

const PARTIAL_RESULT = new RegExp(
  [
    // Pure-FTPd's "Output truncated to 10000 matches", and the same in its translations.
    'trunc|trunker|tron[cq]|beschr\\S+nkt|afgekort|avkortet|afrundet|csonk|obci\\S+te|zkr\\S+cen|skraten|shkurtuar|saltmas',
    'partial|incomplete|abort|cut (short|off)|omitted|not (all|shown|listed|completed?)\\b',
    'too (many|large|long)|only (the )?first|first \\d+|limited to|(limit|maximum)\\b.{0,40}\\b(reached|exceeded)|out of memory',
    // vsftpd's "Transfer done (but failed to open directory)".
    "(failed to|unable to|could ?n[o']t|can ?n?[o']t) (open|read|list|access|write)|permission denied",
  ].join('|'),
  'i',
);

/** A reply as one short line that is safe to print. It was read as Latin-1. */
export function printableReply(reply: string): string {
  return Buffer.from(reply, 'latin1')
    .toString()
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, 300);
}

/** A reply without the paths in it. Replies often repeat a path, and a folder may well be called "empty" or "partial". */
export function withoutPaths(reply: string, path?: string): string {
  const names = path === undefined ? [] : [path, path.slice(path.lastIndexOf('/') + 1)];
  const words = names.reduce((text, name) => text.replace(asWord(name), ''), reply);
  return words.replace(/"[^"\n]*"|\[[^\]\n]*\]|(?<!\S)\/\S*/g, '');
}

function asWord(text: string): RegExp {
  return new RegExp(`(?<!\\w)${text.replace(/[^\w]/g, '\\$&')}(?!\\w)`);
}

/** The line of a successful reply which says that only a part of a file or listing was transferred, if there is one. */
export function partialResultIn(reply: string, path?: string): string | undefined {
  // Quotas and ratios are reported after every transfer, and say nothing of this one.
  const isAboutTransfer = (line: string) =>
    !/quota|ratio\b|credits?\b|speed|\brate\b/i.test(line) || /trunc/i.test(line);
  for (const line of reply.split('\n')) {
    const words = withoutPaths(line, path);
    if (isAboutTransfer(words) && PARTIAL_RESULT.test(words)) return printableReply(line);
  }
  return undefined;
}

/** Why a listing that ended with this successful reply lacks entries, if it does. */
export function shortfallOf(reply: string, listing: Buffer): string | undefined {
  const lines = listing.toString('latin1').split('\n').filter(Boolean).length;
  const announced = Number(/^226 (\d+) matches total/m.exec(reply)?.[1] ?? 0);
  if (lines < announced) return `the server counted ${announced} entries, and ${lines} arrived`;

  // Where Pure-FTPd speaks Russian, Chinese or Korean, its limit shows as a round count.
  const lastLine = reply.slice(reply.lastIndexOf('\n') + 1);
  const isMultipleOfThousand = lines > 0 && lines % 1000 === 0;
  const isRoundCount = isMultipleOfThousand && new RegExp(`^226 [^!-~]*${lines}[^!-~]*$`).test(lastLine);
  const words = partialResultIn(reply) ?? (isRoundCount ? printableReply(lastLine) : undefined);
  return words && `the server said "${words}"`;
}
