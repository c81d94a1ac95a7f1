import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { TypedObject } from '../plain-value.js';
import { fieldOf, type StagedRow } from '../staging/staged-rows.js';
import { xmlText } from '../xml/xml-text.js';
import { type Cell, cellXml, columnLetters, MAX_CELL_LENGTH, STYLE, splitText, textXml } from './xlsx-cells.js';

/** The earliest date that a zip file can hold, so that the same items always give the same bytes. */
const UNDATED = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true };

/** The room that a field takes in the sheets. */
export interface SheetField {
  /** How many columns its longest value takes. */
  readonly span: number;
  /** In characters. */
  readonly width: number;
}

export interface WorkbookLayout {
  readonly fields: ReadonlyMap<string, SheetField>;
  readonly rowCount: number;
  readonly rowsPerSheet: number;
  readonly sheetName: string;
  readonly includeHeadersLine: boolean;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAX_SHEET_NAME = 31;
const CHUNK_LENGTH = 64 * 1024;

// The formats after the first are in the order of STYLE.
const STYLES = `<styleSheet ${MAIN}>
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="1" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** The bytes of a workbook. The rows are read no faster than the bytes are. */
export async function* writeWorkbook(
  batches: AsyncIterable<StagedRow[]>,
  layout: WorkbookLayout,
): AsyncGenerator<Uint8Array> {
  const { rowCount, rowsPerSheet } = layout;
  const sheetCount = Math.max(1, Math.ceil(rowCount / rowsPerSheet));
  const sheets = Array.from({ length: sheetCount }, (_, index) => `worksheets/sheet${index + 1}.xml`);
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error) => output.destroy(error);
  zip.on('error', fail);
  for (const [path, xml] of Object.entries(describeWorkbook(sheets, layout.sheetName))) {
    zip.addBuffer(Buffer.from(DECLARATION + xml), path, UNDATED);
  }

  const rows = eachRow(batches);
  for (const [index, path] of sheets.entries()) {
    const count = Math.min(rowsPerSheet, rowCount - index * rowsPerSheet);
    const open = () => Readable.from(sheetXml(rows, count, layout), { objectMode: false }).on('error', fail);
    zip.addReadStreamLazy(`xl/${path}`, UNDATED, (callback) => callback(null, open()));
  }
  zip.end();
  try {
    yield* output;
  } finally {
    await rows.return();
  }
}

async function* eachRow(batches: AsyncIterable<StagedRow[]>): AsyncGenerator<TypedObject, void> {
  for await (const batch of batches) {
    for (const { row } of batch) yield row;
  }
}

/** A sheet with the next `count` rows. */
async function* sheetXml(rows: AsyncIterator<TypedObject>, count: number, layout: WorkbookLayout) {
  const fields = [...layout.fields];
  const columns = fields.flatMap(([name, { span, width }]) =>
    Array.from({ length: span }, (_, piece) => ({ heading: piece === 0 ? name : `${name} (${piece + 1})`, width })),
  );
  const letters = columns.map((_, index) => columnLetters(index));
  const headerRows = layout.includeHeadersLine ? 1 : 0;
  const widths = columns.map(
    ({ width }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width + 2}" customWidth="1"/>`,
  );

  const lastCell = `${letters.at(-1) ?? 'A'}${Math.max(count + headerRows, 1)}`;
  let xml = `${DECLARATION}<worksheet ${MAIN}><dimension ref="A1:${lastCell}"/>`;
  if (layout.includeHeadersLine) xml += FROZEN_HEADER;
  if (columns.length > 0) xml += `<cols>${widths.join('')}</cols>`;
  xml += '<sheetData>';
  if (layout.includeHeadersLine) {
    const headings = columns.map(({ heading }, at) => textXml(`${letters[at]}1`, heading, STYLE.heading));
    xml += `<row r="1">${headings.join('')}</row>`;
  }

  for (let number = headerRows + 1; number <= headerRows + count; number++) {
    const { value: row, done } = await rows.next();
    if (done) throw new Error('Some of its rows are missing from the file that kept them');
    xml += rowXml(row, number, fields, letters);
    if (xml.length < CHUNK_LENGTH) continue;
    yield Buffer.from(xml);
    xml = '';
  }
  yield Buffer.from(`${xml}</sheetData></worksheet>`);
}

/** `letters` names each column of the sheet. Text that is too long for a cell goes on in its field's next columns. */
function rowXml(row: TypedObject, number: number, fields: [string, SheetField][], letters: string[]): string {
  let xml = `<row r="${number}">`;
  let column = 0;
  for (const [name, { span }] of fields) {
    const cell = fieldOf(row, name) as Cell;
    if (typeof cell === 'string' && cell.length > MAX_CELL_LENGTH) {
      for (const [piece, text] of splitText(cell).entries()) xml += cellXml(letters[column + piece] + number, text);
    } else if (cell !== null) {
      xml += cellXml(letters[column] + number, cell);
    }
    column += span;
  }
  return `${xml}</row>`;
}

/** Every part but the sheets, by its path in the archive. */
function describeWorkbook(sheets: readonly string[], sheetName: string): Record<string, string> {
  const parts = [...sheets.map((path) => ['worksheet', path]), ['styles', 'styles.xml']];
  const overrides = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const tabs = sheets.map((_, index) => {
    const suffix = index === 0 ? '' : ` (${index + 1})`;
    const name = xmlText(sheetName.slice(0, MAX_SHEET_NAME - suffix.length) + suffix).replaceAll('"', '&quot;');
    return `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`;
  });
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    '_rels/.rels': relationshipsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml':
      `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}">` +
      `<bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationshipsXml(parts),
    'xl/styles.xml': STYLES,
  };
}

function relationshipsXml(parts: readonly string[][]): string {
  const links = parts.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}
