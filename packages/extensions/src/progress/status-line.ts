const ERASE = '\r\x1b[K';

/** The terminals that have a status line. Each can have only one, however many crawls the process runs. */
const taken = new WeakSet<NodeJS.WriteStream>();

/** A line that stays below all else that the process writes to a terminal. */
export class StatusLine {
  readonly #terminal: NodeJS.WriteStream;
  readonly #write: (text: string) => void;
  readonly #restorers: (() => void)[];
  #text = '';
  #isDrawn = false;
  /** Whether other code has written an unfinished line, such as a prompt, which drawing would erase. */
  #isLineInUse = false;

  /** The status line of `terminal`, unless it has one already. `others` are further streams to the same screen. */
  static open(terminal: NodeJS.WriteStream, others: NodeJS.WriteStream[]): StatusLine | undefined {
    return taken.has(terminal) ? undefined : new StatusLine(terminal, others);
  }

  private constructor(terminal: NodeJS.WriteStream, others: NodeJS.WriteStream[]) {
    taken.add(terminal);
    this.#terminal = terminal;
    this.#write = terminal.write.bind(terminal);
    this.#restorers = [terminal, ...others].map((stream) => this.#interceptWrites(stream));
    process.on('exit', this.#erase);
  }

  show(text: string): void {
    this.#text = text;
    this.#draw();
  }

  close(): void {
    this.#text = '';
    this.#erase();
    for (const restore of this.#restorers) restore();
    process.off('exit', this.#erase);
    taken.delete(this.#terminal);
  }

  /** Makes each write erase the line first and redraw it afterwards. Returns the function that undoes this. */
  #interceptWrites(stream: NodeJS.WriteStream): () => void {
    const original = stream.write;
    const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      this.#erase();
      const result = Reflect.apply(original, stream, [chunk, ...rest]);
      if (chunk.length > 0) this.#isLineInUse = !endsWithLineBreak(chunk);
      this.#draw();
      return result;
    };
    stream.write = write;
    return () => {
      if (stream.write === write) stream.write = original;
    };
  }

  #draw(): void {
    if (this.#isLineInUse || this.#text === '') return;
    // The text is cut to the terminal's width, because a line that wrapped could not be erased.
    this.#write(ERASE + this.#text.slice(0, (this.#terminal.columns || 80) - 1));
    this.#isDrawn = true;
  }

  readonly #erase = (): void => {
    if (this.#isDrawn) this.#write(ERASE);
    this.#isDrawn = false;
  };
}

function endsWithLineBreak(chunk: string | Uint8Array): boolean {
  return typeof chunk === 'string' ? chunk.endsWith('\n') : chunk.at(-1) === 0x0a;
}
