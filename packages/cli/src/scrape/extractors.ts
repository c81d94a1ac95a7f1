import type { Response } from '@dragline/core';
import { findSchema, mainContent, type Page, readProduct, readTables } from '@dragline/extract';
import { UsageError } from '../usage-error.js';

/** Makes the items of a page, or of a match of `--each`, without their `url`. */
export type Extractor = (page: Page, baseUrl: string) => object[];

const EXTRACTORS = new Map<string, Extractor>(
  Object.entries({
    content(page, baseUrl) {
      const content = mainContent(page, { baseUrl });
      return content.markdown === '' ? [] : [withNulls(content)];
    },
    product(page, baseUrl) {
      const product = readProduct(page, { baseUrl });
      return Object.values(product).every((value) => value === undefined) ? [] : [withNulls(product)];
    },
    tables: (page) =>
      readTables(page).flatMap(({ caption, rows }, index) =>
        rows.map((row) => ({ table: caption || String(index + 1), ...row })),
      ),
  } satisfies Record<string, Extractor>),
);

/** Reads the value of `--extract`. */
export function parseExtractor(text: string): Extractor {
  const type = /^schema:(\S+)$/.exec(text)?.[1];
  if (type) return (page, baseUrl) => findSchema(page, type, { baseUrl });
  const extractor = EXTRACTORS.get(text);
  if (extractor) return extractor;
  throw new UsageError(`--extract ${text}: use content, product, tables or schema:TYPE, such as schema:Recipe.`);
}

/** Links also lead to images, archives and source files, which an HTML parser would turn into rubbish. */
export function isHtml({ headers, body }: Response): boolean {
  const type = headers.get('Content-Type');
  return type ? /html/i.test(type) : /^\s*</.test(body.toString('utf8', 0, 256));
}

/** Every item has every field, so that a table gets all of its columns from the first. */
function withNulls(fields: object): object {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ?? null]));
}
