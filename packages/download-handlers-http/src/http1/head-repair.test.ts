import fc from 'fast-check';
import { repairHead } from './head-repair.js';
import { ResponseFilter } from './response-filter.js';

const line = fc.oneof(
  fc.constantFrom('A: b', 'Content-Length: 2', 'content-length : 2, 2', 'Content-Length: x', ' folded', 'X Y: z'),
  fc.string({ minLength: 1 }),
);
const head = fc
  .tuple(fc.constantFrom('HTTP/1.1 200 OK', 'http/1.0  404'), fc.array(line), fc.constantFrom('\r\n', '\n'))
  .map(([status, lines, end]) => [status, ...lines, '', ''].join(end));

test('a repaired head is well formed, and is not changed again', () => {
  fc.assert(
    fc.property(head, (text) => {
      const repaired = repairHead(text);
      expect(repaired).toMatch(/^HTTP\/1\.[01] \d{3} .*\r\n([^\s:]+:.*\r\n)*\r\n$/);
      expect(repairHead(repaired)).toBe(repaired);
    }),
  );
});

test('values survive a repair', () => {
  expect(repairHead('HTTP/1.0 200 OK\nLocation : /a:b\njunk\nX: 1\n\t2\n\n')).toBe(
    'HTTP/1.0 200 \r\nLocation: /a:b\r\nX: 1 2\r\n\r\n',
  );
});

test('however the bytes are split, the head is repaired and the body untouched', () => {
  const interim = fc.constantFrom('', 'HTTP/1.1 100 Continue\r\n\r\n');
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  fc.assert(
    fc.property(interim, head, head, sizes, (first, text, body, steps) => {
      const filter = new ResponseFilter();
      let rest = Buffer.from(first + text + body);
      let passed = '';
      for (let turn = 0; rest.length > 0; turn++) {
        const size = steps[turn % steps.length];
        passed += filter.pass(rest.subarray(0, size)) ?? '';
        rest = rest.subarray(size);
      }
      expect(passed).toBe(first + repairHead(text) + body);
    }),
    { numRuns: 1000 },
  );
});
