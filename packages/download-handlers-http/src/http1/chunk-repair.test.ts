import fc from 'fast-check';
import { ChunkRepair } from './chunk-repair.js';

const steps = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
const lineEnd = fc.constantFrom('\r\n', '\n');
const noise = fc
  .array(fc.constantFrom('0', '1', '2', 'a', 'x', ' ', ';', '\r', '\n', '\r\n', '\xff'), { maxLength: 30 })
  .map((parts) => parts.join(''));

function repair(text, sizes, mayBePlain = false) {
  const chunks = new ChunkRepair({ mayBePlain });
  let output = '';
  for (let at = 0, turn = 0; at < text.length; turn++) {
    const size = sizes[turn % sizes.length];
    output += chunks.pass(Buffer.from(text.slice(at, at + size), 'latin1')).toString('latin1');
    at += size;
  }
  return output + chunks.end().toString('latin1');
}

/** The body in strictly formed chunks, or `undefined` if they are damaged or cut. */
function readStrictly(text) {
  let body = '';
  for (let rest = text; ; ) {
    const [line, hex] = /^([\da-f]+)\r\n/i.exec(rest) ?? [];
    const end = line?.length + Number.parseInt(hex, 16);
    if (line === undefined || rest.slice(end, end + 2) !== '\r\n') return undefined;
    if (end === line.length) return body;
    body += rest.slice(line.length, end);
    rest = rest.slice(end + 2);
  }
}

test('sloppy chunks keep their data, however they are split', () => {
  const chunk = fc.tuple(noise.filter(Boolean), fc.constantFrom('', '  ', '; a="b'), lineEnd, lineEnd);
  const trailer = fc.constantFrom('', 'A: b\r\n', 'no header\n');
  fc.assert(
    fc.property(fc.array(chunk), trailer, steps, (chunks, last, sizes) => {
      const sent = chunks.map(
        ([data, extra, first, second]) => data.length.toString(16) + extra + first + data + second,
      );
      const repaired = repair(`${sent.join('')}0\n${last}\r\n`, sizes);
      expect(readStrictly(repaired)).toBe(chunks.map(([data]) => data).join(''));
    }),
  );
});

test('any bytes give the same body, or none, however they are split', () => {
  fc.assert(
    fc.property(noise, steps, fc.boolean(), (text, sizes, mayBePlain) => {
      expect(readStrictly(repair(text, sizes, mayBePlain))).toBe(readStrictly(repair(text, [Infinity], mayBePlain)));
    }),
    { numRuns: 1000 },
  );
});

test('a body that may be plain, and does not begin with a size, is kept whole', () => {
  fc.assert(
    fc.property(fc.constantFrom('<', 'ad<', '1 2', '42\n'), noise, steps, (start, rest, sizes) => {
      expect(readStrictly(repair(start + rest, sizes, true))).toBe(start + rest);
    }),
  );
});
