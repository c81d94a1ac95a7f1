import { parseDate } from '../index.js';

const now = new Date('2024-04-01T12:00:00Z');
const paris = { timeZone: 'Europe/Paris' };

test.each([
  ['2024-03-05T10:20:30.400+02:00', paris, '2024-03-05T08:20:30.400Z'],
  ['Tue, 05 Mar 2024 10:20:30 GMT', paris, '2024-03-05T10:20:30Z'],
  ['Posted on March 5th, 2024 by Admin', {}, '2024-03-05'],
  ['2024-01-05', paris, '2024-01-04T23:00Z'],
  ['5 July 2024 at 12:00', paris, '2024-07-05T10:00Z'],
  ['31 March 2024 02:30', paris, '2024-03-31T01:30Z'],
  ['27 October 2024 02:30', paris, '2024-10-27T00:30Z'],
  ['3. März 2024, 14:30', {}, '2024-03-03T14:30Z'],
  ['Publié le 3 février 2024', {}, '2024-02-03'],
  ['5 de marzo de 2024', { languages: ['es'] }, '2024-03-05'],
  ['5 марта 2024', {}, '2024-03-05'],
  ['2024年3月5日', {}, '2024-03-05'],
  ['Updated 2 hours ago', paris, '2024-04-01T10:00Z'],
  ['Posted just now', {}, '2024-04-01T12:00Z'],
  ['yesterday', {}, '2024-03-31T12:00Z'],
  ['vor 3 Tagen', { languages: ['de'] }, '2024-03-29T12:00Z'],
  ['13/04/2024', {}, '2024-04-13'],
  ['4/13/24 10:30 pm', {}, '2024-04-13T22:30Z'],
  ['04.04.99', {}, '1999-04-04'],
  ['2024/4/3', { order: 'DMY' }, '2024-04-03'],
  ['03/04/2024', { order: 'DMY' }, '2024-04-03'],
  ['03/04/2024', { order: 'MDY' }, '2024-03-04'],
  ['03.04.2024', { languages: ['de'] }, '2024-04-03'],
  ['03/04/2024', { languages: ['en-US'] }, '2024-03-04'],
  ['24/04/03', { order: 'YMD' }, '2024-04-03'],
])('%s with %j', (text, options, iso) => {
  expect(parseDate(text, { now, ...options })?.toISOString()).toBe(new Date(iso).toISOString());
});

test.each([
  undefined,
  '',
  'Buy now',
  'Sun cream',
  'We may do so',
  'Open 24/7',
  '31 February 2024',
  '2024-02-30',
  '£12.50',
  '12345',
])('%j is no date', (text) => expect(parseDate(text, { now })).toBeUndefined());

test('it does not guess between day and month, nor swap them against the order', () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect([parseDate('03/04/2024'), parseDate('5.6.24', { languages: ['en'] })]).toEqual([undefined, undefined]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("order: 'DMY'"), { code: 'AMBIGUOUS_DATE' }]]);
  expect(parseDate('13/04/2024', { order: 'MDY' })).toBeUndefined();
  warn.mockRestore();
});

test.each([
  [{ timeZone: 'Paris' }, 'not a time zone'],
  [{ languages: ['xx'] }, 'It knows en, de'],
  [{ order: 'day' }, '"DMY"'],
  [{ now: 'today' }, 'a valid Date'],
])('%j is refused', (options, message) => {
  expect(() => parseDate('today', options)).toThrow(message);
});
