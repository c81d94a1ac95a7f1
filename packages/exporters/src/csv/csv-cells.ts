import { checkChoice, checkOption } from '../errors.js';
import { toJsonText } from '../json/json-encoder.js';
import { isRecord, type PlainValue, refuse, scalarText } from '../plain-value.js';
import { backslashEscape, characterReference, type TextEncoding } from '../text-encoding.js';
import type { CsvDialect } from './csv-dialect.js';

/** How values become the cells of a CSV file. */
export interface CsvCellOptions {
  /** What stands between the strings of a list. By default a comma. */
  joinMultivalued?: string;
  /** What becomes of a character that the encoding lacks. With `strict`, the default, the item is refused. */
  errors?: 'strict' | 'ignore' | 'replace' | 'backslashreplace' | 'xmlcharrefreplace';
  /** Whether text that a spreadsheet would run as a formula gains a leading `'`. By default it does. */
  escapeFormulae?: boolean;
}

const SUBSTITUTES = {
  ignore: () => '',
  replace: () => '?',
  backslashreplace: backslashEscape,
  xmlcharrefreplace: characterReference,
};

// Spreadsheets skip leading white space, and some take the full-width signs too.
const FORMULA = /^\s*[=+\-@＝＋－＠]\s*\S/;
const SIGNED_NUMBER = /^\s*[+-][\d.,]+(e[+-]?\d+)?%?\s*$/i;

/** Turns values into cells that the encoding can hold, and that no spreadsheet will run. */
export class CsvCells {
  readonly dialect: CsvDialect;
  /** The cell for a field that an item lacks. */
  readonly empty: string;
  readonly #options: Required<CsvCellOptions>;
  readonly #encoding: TextEncoding;
  readonly #warn: (message: string) => void;
  #hasWarned = false;

  constructor(options: CsvCellOptions, dialect: CsvDialect, encoding: TextEncoding, warn: (message: string) => void) {
    const { joinMultivalued = ',', errors = 'strict', escapeFormulae = true } = options;
    checkOption('joinMultivalued', joinMultivalued, typeof joinMultivalued === 'string', 'a string');
    checkChoice('errors', errors, ['strict', ...Object.keys(SUBSTITUTES)]);
    checkChoice('escapeFormulae', escapeFormulae, [true, false]);

    this.dialect = dialect;
    this.#options = { joinMultivalued, errors, escapeFormulae };
    this.#encoding = encoding;
    this.#warn = warn;
    this.empty = this.cell(null, '');
  }

  /** The cell for the value of the field `name`, ready to be written. */
  cell(value: PlainValue, name: string): string {
    const isNumeric = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
    const text = isNumeric ? scalarText(value) : this.#text(flatten(value, this.#options.joinMultivalued), name);
    return this.dialect.cell(text, isNumeric, name);
  }

  #text(given: string, name: string): string {
    const { errors, escapeFormulae } = this.#options;
    // This comes before the check for formulae, since removing a character may bring an equals sign to the front.
    const text = this.#encoding.substitute(given, (character) => {
      if (errors !== 'strict') return SUBSTITUTES[errors](character);
      const advice = 'Use utf-8, or set the option errors to "xmlcharrefreplace" or "replace"';
      throw refuse(name, `holds "${character}", which ${this.#encoding.name} lacks. ${advice}`);
    });
    if (!escapeFormulae || !FORMULA.test(text) || SIGNED_NUMBER.test(text)) return text;

    if (!this.#hasWarned) {
      this.#warn(
        "Cells that a spreadsheet would run as formulae are written with a leading ', which keeps them text. " +
          'The option escapeFormulae: false turns that off.',
      );
      this.#hasWarned = true;
    }
    return `'${text}`;
  }
}

/** A value as the text of one cell. The strings of a list are joined, and anything else that is nested is JSON. */
export function flatten(value: PlainValue, joinMultivalued: string): string {
  if (typeof value === 'string') return value;
  if (!Array.isArray(value)) return isRecord(value) ? toJsonText(value) : scalarText(value);
  const areStrings = value.every((element) => typeof element === 'string');
  return areStrings ? value.join(joinMultivalued) : toJsonText(value);
}
