import { checkChoice, checkOption } from '../errors.js';
import { refuse } from '../plain-value.js';
import { backslashEscape } from '../text-encoding.js';

/** The special characters of a CSV file, named as in Python's `csv` module. */
export interface CsvDialectOptions {
  /** Defaults for the other options. `excel-tab` has tabs; `unix` quotes every cell and ends rows with `\n`. */
  dialect?: 'excel' | 'excel-tab' | 'unix';
  /** One ASCII character. By default a comma. */
  delimiter?: string;
  /** One ASCII character, by default `"`. With `null`, nothing is quoted and `"` is a character like any other. */
  quotechar?: string | null;
  /** Whether a quote within a cell is doubled, as by default, rather than escaped. */
  doublequote?: boolean;
  /** One ASCII character that goes before itself, and before any special one that is not quoted. By default none. */
  escapechar?: string | null;
  /** Which cells are quoted. By default, `minimal`: those that need it. */
  quoting?: 'minimal' | 'all' | 'nonnumeric' | 'none';
  /** By default `\r\n`. */
  lineterminator?: '\r\n' | '\n' | '\r';
}

const DIALECTS: Record<NonNullable<CsvDialectOptions['dialect']>, CsvDialectOptions> = {
  excel: {},
  'excel-tab': { delimiter: '\t' },
  unix: { quoting: 'all', lineterminator: '\n' },
};

/** Quotes and escapes cells as Python's `csv` module does. */
export class CsvDialect {
  readonly delimiter: string;
  readonly quotechar: string | null;
  readonly escapechar: string | null;
  readonly lineterminator: string;
  readonly #quoting: NonNullable<CsvDialectOptions['quoting']>;
  readonly #doublequote: boolean;
  readonly #special: RegExp;
  readonly #everySpecial: RegExp;

  constructor(options: CsvDialectOptions) {
    const { dialect = 'excel' } = options;
    checkChoice('dialect', dialect, Object.keys(DIALECTS));
    const preset = DIALECTS[dialect];
    const { delimiter = preset.delimiter ?? ',', quotechar = '"', escapechar = null, doublequote = true } = options;
    const { lineterminator = preset.lineterminator ?? '\r\n' } = options;
    const { quoting = quotechar === null ? 'none' : (preset.quoting ?? 'minimal') } = options;

    const specials: string[] = [];
    for (const [name, special] of Object.entries({ delimiter, quotechar, escapechar })) {
      if (special === null && name !== 'delimiter') continue;
      const isAsciiCharacter = typeof special === 'string' && /^[^\r\n\x80-\uffff]$/.test(special);
      const isValid = isAsciiCharacter && !specials.includes(special);
      checkOption(name, special, isValid, 'one ASCII character that has no other use');
      specials.push(String(special));
    }
    checkChoice('quoting', quoting, ['minimal', 'all', 'nonnumeric', 'none']);
    checkOption('quoting', quoting, quotechar !== null || quoting === 'none', '"none" where there is no quotechar');
    checkChoice('doublequote', doublequote, [true, false]);
    checkChoice('lineterminator', lineterminator, ['\r\n', '\n', '\r']);

    this.delimiter = delimiter;
    this.quotechar = quotechar;
    this.escapechar = escapechar;
    this.lineterminator = lineterminator;
    this.#quoting = quoting;
    this.#doublequote = doublequote;
    this.#special = new RegExp(`[\\r\\n${specials.map(backslashEscape).join('')}]`);
    this.#everySpecial = new RegExp(this.#special, 'g');
  }

  /** The text of the field `name`, ready to be written. */
  cell(text: string, isNumeric: boolean, name: string): string {
    const { quotechar, escapechar } = this;
    const quoting = this.#quoting;
    let isQuoted = quoting === 'all' || (quoting === 'nonnumeric' && !isNumeric);
    if (!this.#special.test(text)) return isQuoted ? quotechar + text + quotechar : text;
    // A fast path for the usual dialect, in which quoting covers every special character.
    if (quotechar !== null && escapechar === null && quoting !== 'none' && this.#doublequote) {
      return quotechar + text.replaceAll(quotechar, () => quotechar + quotechar) + quotechar;
    }

    const body = text.replace(this.#everySpecial, (special) => {
      const needsEscape = quoting === 'none' || special === escapechar || (special === quotechar && !this.#doublequote);
      if (!needsEscape) {
        isQuoted = true;
        return special === quotechar ? special + special : special;
      }
      if (escapechar !== null) return escapechar + special;
      const cause = quoting === 'none' ? 'quoting: "none"' : 'doublequote: false';
      throw refuse(name, `holds ${JSON.stringify(special)}, which with ${cause} needs the option escapechar`);
    });
    return isQuoted ? quotechar + body + quotechar : body;
  }

  /** Cells as a row, without its line ending. */
  row(cells: readonly string[]): string {
    // A single empty cell is written as `""`, because readers would skip a blank line and lose the item.
    if (cells.length === 1 && cells[0] === '') return this.quotechar?.repeat(2) ?? '';
    return cells.join(this.delimiter);
  }
}
