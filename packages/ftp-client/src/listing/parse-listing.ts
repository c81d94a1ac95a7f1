import { fromWire } from '../names.js';
import { parseListedDate, provesDayFirst } from './dates.js';
import { type FtpFile, type ListedFile, parseLine } from './listing-formats.js';

/** What a folder holds, and what could not be read of its listing. */
export interface FtpListing {
  readonly files: FtpFile[];
  /** Lines in no known format. */
  readonly unreadable: string[];
  /** Names that were left out, because they would lead out of the folder or cannot be sent back. */
  readonly unsafe: string[];
  /** Set if the server did not send every entry, as when it has a limit: how that is known. */
  readonly incomplete?: string;
}

const LONGEST_LINE = 4096;

/** Reads a listing in MLSD, Unix, NetWare, DOS, IBM i, EPLF or VMS form. */
export function parseFtpListing(bytes: Buffer, now = new Date()): FtpListing {
  const files = new Map<string, ListedFile>();
  const unreadable: string[] = [];
  const unsafe: string[] = [];
  for (const line of bytes.toString('latin1').split(/\r?\n/)) {
    if (line.trim() === '') continue;
    const file = line.length > LONGEST_LINE ? 'unknown-format' : parseLine(line);
    if (file === 'unknown-format') {
      unreadable.push(fromWire(line.slice(0, 200)));
      continue;
    }
    if (file === 'no-entry' || file.name === '.' || file.name === '..') continue;
    if (file.name === '' || /[/\r\0]/.test(file.name)) {
      unsafe.push(fromWire(file.name));
      continue;
    }

    file.name = fromWire(file.name);
    file.owner &&= fromWire(file.owner);
    file.group &&= fromWire(file.group);
    if (file.type === 'directory') file.size = undefined;
    if (!files.has(file.name)) files.set(file.name, file);
  }
  return { files: withDates([...files.values()], now), unreadable, unsafe };
}

/** Dates are read last, because any one of them may show whether the server puts the day or the month first. */
function withDates(files: ListedFile[], now: Date): FtpFile[] {
  const context = { now, isDayFirst: files.some(({ listedDate = '' }) => provesDayFirst(listedDate)) };
  return files.map(({ listedDate, ...file }) =>
    listedDate === undefined ? file : { ...file, modifiedAt: parseListedDate(listedDate, context) },
  );
}
