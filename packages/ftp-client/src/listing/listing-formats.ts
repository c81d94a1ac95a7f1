import { parseTimestamp } from './dates.js';

/** A file, folder or link, with as much as the server reports about it. */
export interface FtpFile {
  /** One path segment. In a name that is not UTF-8, high bytes are lone surrogates; see `ftpNameBytes`. */
  name: string;
  type: 'file' | 'directory' | 'link';
  size?: number;
  modifiedAt?: Date;
  /** Whether `modifiedAt` is to the second and in UTC. The dates of `LIST` are neither. */
  isDateExact?: boolean;
  owner?: string;
  group?: string;
  /** Such as `rwxr-xr-x`. */
  permissions?: string;
}

/** An entry as its line gives it. How to read `listedDate` may depend on the listing's other lines. */
export type ListedFile = FtpFile & { listedDate?: string };

/** What a line turns out to be: an entry, a line that is understood but is no entry, or one in another format. */
type ParsedLine = ListedFile | 'no-entry' | 'unknown-format';
type LineParser = (line: string) => ParsedLine;

// basic-ftp's parsers are not used: they drop lines that they cannot read silently, and with them files.

const TIME = String.raw`\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M(?= ))?`;
/** In any language and encoding, or a number with a sign after it, as in `10月`. */
const MONTH = String.raw`\d{0,2}[^\d ]{2,24}`;
const DAY = String.raw`\d{1,2}[^\d :]{0,3}`;
const MONTH_AND_DAY = String.raw`(?:${MONTH} +${DAY}|${DAY} +${MONTH}|\d{1,2}\.[^\d ]{3,24})`;
/** Such as `31.05.24`, `2024-05-31`, `31-May-2024` and `2024年5月31日`. */
const WHOLE_DAY = String.raw`\d{1,4}(?:[-/.](?:\d{1,2}|[^\d ]{3,24})[-/.]\d{1,4}\.?|[^ -~]{2,3} ?\d{1,2}[^ -~]{2,3} ?\d{1,2}[^ -~]{2,3})`;
/** A year takes the five columns of a time. Most servers pad it on the left, and AIX and German `ls` on the right. */
const YEAR_OR_TIME = String.raw`(?: \d{4} (?= )| +\d\d:\d\d:\d\d \d{4}| +\d{4}| +${TIME})`;

const afterSize = (...dates: string[]) => new RegExp(` (\\d+) +(${dates.join('|')}) `);
const UNIX_HEAD = /^([-a-z])([-rwxsStTlL]{9}| \[[-A-Z]{8}\])[+@.]?/;
const UNIX_DATE = afterSize(
  MONTH_AND_DAY + YEAR_OR_TIME,
  String.raw`${WHOLE_DAY}(?: +${TIME}(?: [+-]\d{4}(?= ))?| (?= ))?`,
  String.raw`\d\d[-.]\d\d\.? +${TIME}`,
);
/** A month that is a bare number looks like any other column, so this is the last resort. */
const UNIX_DATE_IN_FIGURES = afterSize(String.raw`\d{1,2} +\d{1,2}${YEAR_OR_TIME}`);
const DOS = new RegExp(
  String.raw`^((?:${WHOLE_DAY}|${MONTH_AND_DAY} +\d{4}) +${TIME}) +(?:<(DIR|JUNCTION|SYMLINKD?)> +|(\d[\d,.'\xa0\xff]*) )(.+)$`,
  'is',
);
const IBM_I = new RegExp(String.raw`^(\S+) +(\d+) +(${WHOLE_DAY} +${TIME}) +\*([A-Z]+) +(.+)$`, 's');
const VMS = /^([^\s;]+);\d+\s+\d+(?:\/\d+)?\s+(\d{1,2}-[A-Z]{3}-\d{4} \d\d:\d\d(?::\d\d)?)/i;
/** The sum of a folder's blocks, as `ls` words it in several languages, and the heading of VMS. */
const NO_ENTRY =
  /^(total( of)? \d|(?:insgesamt|totale|totaal|totalt|razem|celkem|toplam|[^ -~]+) \d\S*$|Directory \S+\]$)/i;
const UNIX_TYPES: Partial<Record<string, FtpFile['type']>> = { '-': 'file', f: 'file', d: 'directory', l: 'link' };

const parseMlsd: LineParser = (line) => {
  const match = /^((?:[^\s=;]+=[^;]*;)+) (.+)$/s.exec(line);
  if (!match) return 'unknown-format';
  const facts = new Map(
    match[1].split(';').map((fact) => [fact.split('=', 1)[0].toLowerCase(), fact.slice(fact.indexOf('=') + 1)]),
  );
  const type = mlsdType(facts.get('type')?.toLowerCase() ?? 'file');
  if (type === undefined) return 'no-entry';

  const mode = facts.get('unix.mode');
  const modifiedAt = parseTimestamp(facts.get('modify') ?? '');
  return {
    name: match[2],
    type,
    size: parseSize(facts.get('size')),
    modifiedAt,
    isDateExact: modifiedAt !== undefined,
    owner: facts.get('unix.ownername') ?? facts.get('unix.owner') ?? facts.get('unix.uid'),
    group: facts.get('unix.groupname') ?? facts.get('unix.group') ?? facts.get('unix.gid'),
    permissions: mode === undefined ? undefined : spellMode(Number.parseInt(mode.slice(-3), 8)),
  };
};

/** `undefined` for the folder itself and its parent (`cdir` and `pdir`), and for devices. */
function mlsdType(fact: string): FtpFile['type'] | undefined {
  if (fact === 'file' || fact === 'directory' || fact === 'link') return fact;
  if (fact === 'dir') return 'directory';
  return /^os\.unix=s(ym)?link/.test(fact) ? 'link' : undefined;
}

const parseUnix: LineParser = (line) => {
  const head = UNIX_HEAD.exec(line);
  if (!head) return 'unknown-format';
  const type = UNIX_TYPES[head[1]];
  if (!type) return /[bcnps]/.test(head[1]) ? 'no-entry' : 'unknown-format';
  // The first column is skipped, or links, owner, group and size that read "1 jan 20 2024" would be taken for a date.
  const afterFirstColumn = head[0].length + line.slice(head[0].length).search(/(?<=\S) /);
  const date = findDate(line, afterFirstColumn) ?? findDate(line, head[0].length);
  if (!date) return 'unknown-format';

  const columns = line.slice(head[0].length, date.start).trim().split(/ +/);
  const [owner, ...group] = /^\d+$/.test(columns[0]) ? columns.slice(1) : columns;
  const name = line.slice(date.end);
  return {
    name: type === 'link' ? name.split(' -> ', 1)[0] : name,
    type,
    size: date.size,
    listedDate: date.text,
    owner: owner || undefined,
    group: group.join(' ') || undefined,
    permissions: head[2].startsWith(' ') ? undefined : head[2],
  };
};

function findDate(line: string, from: number) {
  const rest = line.slice(from);
  const match = UNIX_DATE.exec(rest) ?? UNIX_DATE_IN_FIGURES.exec(rest);
  if (!match) return undefined;
  const start = from + match.index;
  return { start, end: start + match[0].length, size: Number(match[1]), text: match[2] };
}

const parseDos: LineParser = (line) => {
  const match = DOS.exec(line);
  if (!match) return 'unknown-format';
  const [, date, kind, size, name] = match;
  return {
    // Padding cannot be told from a name's leading spaces, which Windows hardly has.
    name: name.replace(/^ +/, ''),
    type: dosType(kind),
    size: parseSize(size?.replace(/\D/g, '')),
    listedDate: date,
  };
};

function dosType(marker: string | undefined): FtpFile['type'] {
  if (marker === undefined) return 'file';
  return marker.toUpperCase() === 'DIR' ? 'directory' : 'link';
}

const parseIbmI: LineParser = (line) => {
  const match = IBM_I.exec(line);
  if (!match) return 'unknown-format';
  const [, owner, size, listedDate, kind, name] = match;
  const type = /^(D?DIR|LIB|FLR)$/.test(kind) || name.endsWith('/') ? 'directory' : 'file';
  return { name: name.replace(/\/$/, ''), type, size: Number(size), listedDate, owner };
};

const parseEplf: LineParser = (line) => {
  const match = /^\+([^\t]*)\t(.+)$/s.exec(line);
  if (!match) return 'unknown-format';
  const facts = match[1].split(',');
  const numberAfter = (letter: string) => parseSize(facts.find((fact) => fact.startsWith(letter))?.slice(1));
  const seconds = numberAfter('m');
  const modifiedAt = seconds !== undefined && seconds < 1e11 ? new Date(seconds * 1000) : undefined;
  const type = facts.includes('/') ? 'directory' : 'file';
  return { name: match[2], type, size: numberAfter('s'), modifiedAt, isDateExact: modifiedAt !== undefined };
};

const parseVms: LineParser = (line) => {
  const match = VMS.exec(line);
  if (!match) return 'unknown-format';
  const name = match[1].replace(/\.DIR$/i, '');
  // VMS lists a size in blocks, from which the size in bytes cannot be known.
  return { name, type: name === match[1] ? 'file' : 'directory', listedDate: match[2] };
};

const PARSERS = [parseUnix, parseMlsd, parseDos, parseIbmI, parseEplf, parseVms];

/** Reads a line in any of the formats. Devices, pipes and sockets are no entries. */
export function parseLine(line: string): ParsedLine {
  for (const parse of PARSERS) {
    const parsed = parse(line);
    if (parsed !== 'unknown-format') return parsed;
  }
  return NO_ENTRY.test(line) ? 'no-entry' : 'unknown-format';
}

/** The whole number at the start of some text. */
export function parseSize(text: string | undefined): number | undefined {
  const digits = /^\d{1,16}(?!\d)/.exec(text ?? '');
  return digits ? Number(digits[0]) : undefined;
}

function spellMode(mode: number): string {
  return [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
}
