import { describeWith, runPython } from '@dragline/testing';
import { exportItems } from '@dragline/testing/memory-file';
import * as fc from 'fast-check';
import { MarshalItemExporter } from './marshal-exporter.js';
import { PickleItemExporter } from './pickle-exporter.js';

const LOAD = `
import importlib, io, json, sys
results = []
for module, data in json.load(sys.stdin):
    file = io.BytesIO(bytes.fromhex(data))
    items = []
    while file.tell() * 2 < len(data):
        items.append(importlib.import_module(module).load(file))
    results.append([repr(items[0]), items[1:]])
print(json.dumps(results))
`;

const SPECIAL = {
  big: [2 ** 31, -(2 ** 31) - 1, -(10n ** 30n), 7n],
  bytes: Buffer.from([0, 10, 92, 255]),
  floats: [Number.NaN, -Infinity, 1e21],
  text: '\\u0041\n\0😀',
  kinds: [true, undefined, new Set([1]), new Date(0)],
};
const SPECIAL_IN_PYTHON =
  "{'big': [2147483648, -2147483649, -1000000000000000000000000000000, 7], 'bytes': b'\\x00\\n\\\\\\xff', " +
  "'floats': [nan, -inf, 1e+21], 'text': '\\\\u0041\\n\\x00😀', 'kinds': [True, None, [1], '1970-01-01T00:00:00.000Z']}";

describeWith(['python3-scrapy'], 'Python', () => {
  test('loads every pickle protocol, and marshal', async () => {
    const drawn = fc.sample(fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: 'binary', maxDepth: 3 })), 60);
    const items = JSON.parse(JSON.stringify(drawn));
    const files = [['marshal', await exportItems(MarshalItemExporter, [SPECIAL, ...items])]];
    for (const protocol of [0, 1, 2, 3, 4, 5]) {
      files.push(['pickle', await exportItems(PickleItemExporter, [SPECIAL, ...items], { protocol })]);
    }

    const loaded = await runPython(
      LOAD,
      files.map(([module, bytes]) => [module, bytes.toString('hex')]),
    );
    expect(loaded).toEqual(Array(7).fill([SPECIAL_IN_PYTHON, items]));
  });
});
