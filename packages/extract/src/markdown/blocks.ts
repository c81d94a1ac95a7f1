/** Each level indents every line inside it, so lists and quotes deeper than this are written at this depth. */
const MAX_DEPTH = 16;

/** A list, while its items are written. */
export interface List {
  readonly isOrdered: boolean;
  nextNumber: number;
  /** What follows the number, or stands for it. Chosen when the first item is written. */
  bullet?: string;
}

/** The document, a quote or a list item. */
interface Container {
  readonly list?: List;
  readonly number?: number;
  /** What starts its lines after the first. Unset until it has a line. */
  indent?: string;
  /** What was written last directly inside it. */
  last?: List | 'paragraph' | 'other';
}

/** Writes finished blocks inside quotes and list items. A container that gets no block leaves no trace. */
export class BlockWriter {
  /** The list of the items that have none, such as the results of a query for `li`. */
  readonly looseItems: List = { isOrdered: false, nextNumber: 1 };
  #markdown = '';
  readonly #containers: Container[] = [{ indent: '' }];

  get isNested(): boolean {
    return this.#containers.length > 1;
  }

  /** Opens a quote, or the next item of `list`. Returns false, and opens nothing, if the nesting is too deep. */
  open(list?: List): boolean {
    if (this.#containers.length > MAX_DEPTH) return false;
    this.#containers.push({ list, number: list?.nextNumber });
    if (list) list.nextNumber++;
    return true;
  }

  close(): void {
    this.#containers.pop();
  }

  write(block: string, kind: 'paragraph' | 'other'): void {
    const containers = this.#containers;
    // The containers inside this one have no line yet, so this block's first line gets their markers.
    const lastBegun = containers.findLastIndex(({ indent }) => indent !== undefined);
    const outerIndent = containers[lastBegun].indent as string;
    if (this.#markdown !== '') {
      const isSeparated = needsBlankLine(containers[lastBegun], containers[lastBegun + 1]);
      this.#markdown += isSeparated ? `\n${outerIndent.trimEnd()}\n` : '\n';
    }

    let firstPrefix = outerIndent;
    let indent = outerIndent;
    for (let depth = lastBegun + 1; depth < containers.length; depth++) {
      const parent = containers[depth - 1];
      const container = containers[depth];
      const marker = markerOf(container, parent);
      firstPrefix += marker;
      indent += container.list ? ' '.repeat(marker.length) : marker;
      container.indent = indent;
      parent.last = container.list ?? 'other';
    }
    containers[containers.length - 1].last = kind;

    this.#markdown += firstPrefix + indentLaterLines(block, indent);
  }

  toString(): string {
    return this.#markdown;
  }
}

/** Indents every line but the first. A blank line gets no trailing spaces. */
function indentLaterLines(block: string, indent: string): string {
  if (indent === '') return block;
  return block.replace(/\n(?=(\n)?)/g, (_, isBlank) => `\n${isBlank ? indent.trimEnd() : indent}`);
}

/** The items of a list follow each other directly, and so does a list inside an item where CommonMark allows it. */
function needsBlankLine(parent: Container, next: Container | undefined): boolean {
  if (!next?.list) return true;
  if (parent.last === next.list) return false;
  const mayInterruptParagraph = !next.list.isOrdered || next.number === 1;
  return !(parent.list && parent.last === 'paragraph' && mayInterruptParagraph);
}

function markerOf({ list, number }: Container, { last }: Container): string {
  if (!list) return '> ';
  // Two lists in a row would be read as one if their bullets were the same.
  const [usual, other] = list.isOrdered ? ['.', ')'] : ['-', '*'];
  const followsUsualList = typeof last === 'object' && last.bullet === usual;
  list.bullet ??= followsUsualList ? other : usual;
  return `${list.isOrdered ? number : ''}${list.bullet} `;
}
