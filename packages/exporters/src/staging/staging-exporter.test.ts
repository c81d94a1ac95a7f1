import { readFileSync } from 'node:fs';
import { describeWith } from '@dragline/testing';
import { exportItems, MemoryFile } from '@dragline/testing/memory-file';
import { queryParquet, readWorkbooks } from '@dragline/testing/table-readers';
import { ParquetItemExporter } from '../parquet/parquet-exporter.js';
import { XlsxItemExporter } from '../xlsx/xlsx-exporter.js';

const sample = (name) => readFileSync(new URL(`../../samples/${name}`, import.meta.url));

const formats = [
  {
    format: 'parquet',
    Exporter: ParquetItemExporter,
    async read(bytes) {
      const rows = await queryParquet(bytes);
      return [Object.keys(rows[0]), ...rows.map(Object.values)];
    },
  },
  { format: 'xlsx', Exporter: XlsxItemExporter, read: async (bytes) => (await readWorkbooks(bytes))[0].Items },
];

describeWith(['python3-openpyxl'], 'an exporter that stages its rows', () => {
  describe.each(formats)('$format', ({ format, Exporter, read }) => {
    const table = [
      ['a', 'b'],
      ['é', null],
      [null, 0.5],
    ];

    test('goes on from a checkpoint, and keeps nothing of a refused item', async () => {
      const file = new MemoryFile();
      const first = new Exporter(file, { onWarning: () => {} });
      await first.startExporting();
      await first.exportItem({ a: 'é' });
      const tooWide = Object.fromEntries(Array.from({ length: 16_384 }, (_, index) => [`c${index}`, 1]));
      expect(() => first.exportItem(tooWide)).toThrow('"c16383" would be a column past the limit');
      expect(() => first.exportItem({ early: 1, bad: () => {} })).toThrow('holds a function');
      const [size, state] = [file.size, first.checkpoint()];
      await first.exportItem({ a: 1, lost: true });

      file.truncate(size);
      const second = new Exporter(file);
      second.resumeExporting(JSON.parse(JSON.stringify(state)));
      await second.exportItem({ b: 0.5 });
      await second.finishExporting();
      expect(await read(file.bytes)).toEqual(table);
    });

    test('writes to a plain stream when it finishes', async () => {
      const chunks = [];
      const exporter = new Exporter({ write: (bytes) => chunks.push(bytes) });
      await exporter.startExporting();
      for (const item of [{ a: 'é' }, { b: 0.5 }]) await exporter.exportItem(item);
      expect(chunks).toEqual([]);
      await exporter.finishExporting();
      expect(await read(Buffer.concat(chunks))).toEqual(table);
      expect(() => exporter.resumeExporting(exporter.checkpoint())).toThrow('a file that has rewrite()');
    });

    test('finishes staged rows of version 1, and no other', async () => {
      const finish = async (staged) => {
        const file = new MemoryFile(staged);
        const exporter = new Exporter(file);
        exporter.resumeExporting(JSON.parse(sample('checkpoints-v1.json').toString())[format]);
        await exporter.finishExporting();
        return file.bytes;
      };
      const staged = sample('journal-v1.jsonl').toString();
      const [names, [title, price]] = await read(await finish(staged));
      expect([names, title, price]).toEqual([['title', '$price', 'added'], 'Dune', 9.5]);
      await expect(finish(staged.replace(':1}', ':2}'))).rejects.toThrow('another version');
    });
  });
});

test('adds to a Parquet file of version 1', async () => {
  const bytes = await exportItems(ParquetItemExporter, [{ title: 'Emma' }], {}, sample('items-v1.parquet'));
  expect((await queryParquet(bytes)).map((row) => row.title)).toEqual(['Dune', 'Emma']);
});
