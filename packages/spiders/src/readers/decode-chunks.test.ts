import fc from 'fast-check';
import { decodeChunks } from './decode-chunks.js';

function read(body, encoding = 'utf-8') {
  const warnings = [];
  return { text: [...decodeChunks(body, encoding, (message) => warnings.push(message))].join(''), warnings };
}

test('UTF-8 reads back wherever a piece ends, and each stray byte in it is kept and counted', () => {
  const part = fc.string({ unit: 'binary', maxLength: 4 }).filter((text) => !text.includes('\uFFFD'));
  fc.assert(
    fc.property(fc.nat(12), fc.array(part, { minLength: 1, maxLength: 4 }), (shift, parts) => {
      const padding = 'x'.repeat(16 * 1024 - shift);
      const bytes = parts.flatMap((text, index) => [Buffer.from(index > 0 ? [0xe9] : []), Buffer.from(text)]);
      const { text, warnings } = read(Buffer.concat([Buffer.from(`\uFEFF${padding}`), ...bytes]));
      expect(text.slice(padding.length)).toBe(parts.join('é'));
      expect(warnings).toHaveLength(Math.min(2, parts.length - 1));
      if (parts.length > 2) expect(warnings[1]).toContain(`${parts.length - 1} bytes`);
    }),
  );
});

test('no bytes at all turn into U+FFFD', () => {
  fc.assert(
    fc.property(fc.uint8Array({ min: 0x7f, maxLength: 12 }), (bytes) => {
      expect(read(Buffer.from(bytes)).text).not.toContain('\uFFFD');
    }),
  );
});

test('a character that was lost earlier does not hide a later stray byte', () => {
  const body = Buffer.concat([Buffer.from(`\uFFFD${'x'.repeat(20_000)}`), Buffer.from('Caf\xe9', 'latin1')]);
  expect(read(body).warnings).toEqual([expect.stringContaining('lost characters'), expect.stringContaining('Café')]);
});

test('bytes that another encoding cannot read are warned of', () => {
  expect(read(Buffer.from('a\x81 b', 'latin1'), 'shift_jis').warnings).toEqual([expect.stringContaining('shift_jis')]);
});
