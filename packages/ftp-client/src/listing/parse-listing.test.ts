import fc from 'fast-check';
import { escapeFtpName, ftpNameBytes, parseFtpUrl } from '../index.js';
import { parseFtpListing } from './parse-listing.js';

const parse = (text, now = '2024-01-10T00:00:00Z') => parseFtpListing(Buffer.from(text, 'latin1'), new Date(now));

test.each([
  ['-rw-r--r--   1 ann  staff   1234 Mar  5  2019 a b.txt', 'a b.txt', 'file', 1234, '2019-03-05T00:00'],
  ['-rw-r--r--+  1 ann  1234 Jan  9 10:20  lead', ' lead', 'file', 1234, '2024-01-09T10:20'],
  ['-rw-r--r--. 1 0 0 5 Dec 30 10:20 12 Jan 1 2001 x', '12 Jan 1 2001 x', 'file', 5, '2023-12-30T10:20'],
  ['-rw-r--r-- 1 0 0 5 Feb 29 10:20 leap', 'leap', 'file', 5, '2020-02-29T10:20'],
  ['-rw-r--r-- 1 a b 5 2021-02-03 04:05 iso', 'iso', 'file', 5, '2021-02-03T04:05'],
  ['-rw-r--r-- 1 a b 5 3 Feb 2021 day first', 'day first', 'file', 5, '2021-02-03T00:00'],
  ['-rw-r--r-- 1 a b 5 Okt 3 2021 foreign', 'foreign', 'file', 5, '2021-10-03T00:00'],
  ['-rw-r--r-- 1 a b 5 10\xe6\x9c\x88 3 2021 tsuki', 'tsuki', 'file', 5, '2021-10-03T00:00'],
  ['-rw-r--r-- 1 a b 5 Xyz 3 2021 unknown', 'unknown', 'file', 5, undefined],
  ['-rw-r--r-- 1 a b 5 31.05.24 10:20 a b', 'a b', 'file', 5, '2024-05-31T10:20'],
  ['-rw-r--r-- 1 a b 5 03.05.2024 a b', 'a b', 'file', 5, '2024-05-03T00:00'],
  ['-rw-r--r-- 1 a b 5 31. Mai 10:20 a b', 'a b', 'file', 5, '2023-05-31T10:20'],
  ['-rw-r--r-- 1 a b 5 31. Mai 2024  a b', 'a b', 'file', 5, '2024-05-31T00:00'],
  ['-rw-r--r-- 1 a b 5 31. Mai 2024 a b', 'a b', 'file', 5, '2024-05-31T00:00'],
  ['-rw-r--r-- 1 a b 5  3. M\xe4r  2024 latin', 'latin', 'file', 5, '2024-03-03T00:00'],
  ['-rw-r--r-- 1 a b 5 Mrz 3 2024 old', 'old', 'file', 5, '2024-03-03T00:00'],
  ['-rw-r--r-- 1 a b 5 Mar 05 2019  aix', 'aix', 'file', 5, '2019-03-05T00:00'],
  ['-rw-r--r-- 1 a b 5 May 31 10:20:30 2019 bsd', 'bsd', 'file', 5, '2019-05-31T10:20'],
  ['-rw-r--r-- 1 a b 5 31-May-2019 10:20 dashes', 'dashes', 'file', 5, '2019-05-31T10:20'],
  ['-rw-r--r-- 1 a b 5 2019-05-31 10:20:30.000000000 -0230 full', 'full', 'file', 5, '2019-05-31T12:50'],
  ['-rw-r--r-- 1 a b 5 05-31 10:20 short iso', 'short iso', 'file', 5, '2023-05-31T10:20'],
  ['-rw-r--r-- 1 a b 5  5 31  2019 mac', 'mac', 'file', 5, '2019-05-31T00:00'],
  ['-rw-r--r-- 1 jan 20 2024 May 31  2019 owner', 'owner', 'file', 2024, '2019-05-31T00:00'],
  ['-rw-r--r-- 1 20 staff 2024 May 31  2019 group', 'group', 'file', 2024, '2019-05-31T00:00'],
  ['-rw-r--r-- 5 May 31  2019 bare', 'bare', 'file', 5, '2019-05-31T00:00'],
  ['31.05.24  10:20       1.234 a b', 'a b', 'file', 1234, '2024-05-31T10:20'],
  ['03.05.2024  10:20    <DIR>   d', 'd', 'directory', undefined, '2024-05-03T10:20'],
  ['31. Mai 2024  10:20   12 named', 'named', 'file', 12, '2024-05-31T10:20'],
  ['5/3/2019  1:07 PM  12 short', 'short', 'file', 12, '2019-05-03T13:07'],
  ['QSYS   8192 31.05.24 10:20:30 *DIR   home/', 'home', 'directory', undefined, '2024-05-31T10:20'],
  ['ANN      12 05/31/24 10:20:30 *STMF  a b', 'a b', 'file', 12, '2024-05-31T10:20'],
  ['drwxr-sr-t 2 a b 4096 Mar  5  2019 total', 'total', 'directory', undefined, '2019-03-05T00:00'],
  ['lrwxrwxrwx 1 a b 4 Mar  5  2019 now -> ../x', 'now', 'link', 4, '2019-03-05T00:00'],
  ['d [RWCEAFMS] admin   512 Mar 05  2019 netware', 'netware', 'directory', undefined, '2019-03-05T00:00'],
  ['03-05-19  12:07AM               1234 a b.txt', 'a b.txt', 'file', 1234, '2019-03-05T00:07'],
  ['03-05-99  01:07PM       <DIR>          7 up', '7 up', 'directory', undefined, '1999-03-05T13:07'],
  ['03/05/2019  23:07     1,234 wide', 'wide', 'file', 1234, '2019-03-05T23:07'],
  ['Type=File;Size=5;Modify=20190305010203.5; a; b', 'a; b', 'file', 5, '2019-03-05T01:02'],
  ['type=OS.unix=slink:/x;size=2; link', 'link', 'link', 2, undefined],
  ['+i8388621.48594,m825718503,r,s280,\teplf', 'eplf', 'file', 280, '1996-03-01T22:15'],
  ['DATA.DIR;1   1/3   5-MAR-2019 01:02:03 [A,B] (RWE,,,)', 'DATA', 'directory', undefined, '2019-03-05T01:02'],
])('reads %j', (line, name, type, size, date) => {
  const [file] = parse(`${line}\r\n`).files;
  expect([file.name, file.type, file.size, file.modifiedAt?.toISOString().slice(0, 16)]).toEqual([
    name,
    type,
    size,
    date,
  ]);
});

test('a server that is already in the new year has no date a year old', () => {
  const [file] = parse('-rw-r--r-- 1 a b 5 Jan  1 02:00 x', '2023-12-31T20:00:00Z').files;
  expect(file.modifiedAt).toEqual(new Date('2024-01-01T02:00:00Z'));
});

test('owners and permissions read alike in both forms', () => {
  const { files } = parse(
    '-rwxr-x--- 1 ann Domain Users 5 Mar 5 2019 a\nunix.mode=0o750;unix.uid=ann;unix.group=Domain Users; b',
  );
  expect(files).toMatchObject(Array(2).fill({ owner: 'ann', group: 'Domain Users', permissions: 'rwxr-x---' }));
});

test('what is no entry is left out, and what cannot be used is reported', () => {
  const lines = ['total 8', 'insgesamt 8', 'type=cdir; /pub', 'type=dir; ..', 'crw-r--r-- 1 a b 1, 3 Mar 5 2019 null'];
  expect(parse([...lines, 'type=file; ../x', 'what?'].join('\n'))).toEqual({
    files: [],
    unreadable: ['what?'],
    unsafe: ['../x'],
  });
});

test('any name comes back from its URL as the bytes that were listed', () => {
  const names = fc
    .oneof(fc.uint8Array({ minLength: 1 }), fc.string({ unit: 'binary', minLength: 1 }))
    .map((name) => Buffer.from(name).toString('latin1'))
    .filter((name) => !/^\.\.?$|[/\r\n\0]/.test(name));
  const prefixes = fc.constantFrom('type=file;size=1; ', '-rw-r--r-- 1 a b 1 Mar  5  2019 ');
  fc.assert(
    fc.property(prefixes, names, (prefix, name) => {
      const [file] = parse(`${prefix}${name}\r\n`).files;
      const { path } = parseFtpUrl(`ftp://host/${escapeFtpName(file.name)}`);
      expect(ftpNameBytes(path).toString('latin1')).toBe(`/${name}`);
    }),
    { numRuns: 500 },
  );
});

test.each(['de', 'fr', 'es', 'it', 'nl', 'sv', 'pl', 'hu', 'tr', 'ru', 'el', 'ja', 'ko'])(
  'every month is read in %s, before the day or after it',
  (language) => {
    for (let month = 0; month < 12; month++) {
      const date = new Date(Date.UTC(2019, month, 21));
      const name = date.toLocaleString(language, { month: 'short', timeZone: 'UTC' });
      const lines = `-rw-r--r-- 1 a b 5 ${name} 21  2019 a\n-rw-r--r-- 1 a b 5 21 ${name}  2019 b`;
      expect(parseFtpListing(Buffer.from(lines)).files).toMatchObject(
        ['a', 'b'].map((name) => ({ name, modifiedAt: date })),
      );
    }
  },
);

test('one date that starts with its day settles the order of the others', () => {
  const { files } = parse('03/05/2019  10:20  1 a\n31/05/2019  10:20  1 b');
  expect(files[0].modifiedAt).toEqual(new Date('2019-05-03T10:20Z'));
});

test('a damaged line is an entry with a valid date or none, or is reported, and never throws', () => {
  const pieces = [
    '-rw-r--r--',
    ' ',
    '  ',
    '1',
    '31',
    '2024',
    '.',
    '-',
    '/',
    ':',
    '10:20',
    'Mai',
    '\xe6\x9c\x88',
    '*DIR',
    '<DIR>',
    'x',
  ];
  const lines = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.constantFrom('', '-rw-r--r-- 1 a b 5 '), lines, (start, rest) => {
      const { files, unreadable, unsafe } = parse(`${start}${rest} name`);
      expect(files.length + unreadable.length + unsafe.length).toBe(1);
      expect(Number.isNaN(files[0]?.modifiedAt?.getTime())).toBe(false);
    }),
    { numRuns: 1000 },
  );
});
