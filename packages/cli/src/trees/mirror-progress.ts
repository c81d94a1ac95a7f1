import { counted, withCommas } from '@dragline/core/internal';
import { printable } from './tree-spider.js';

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const REDRAW_MS = 200;
/** How often the status is printed where a line cannot be redrawn, as in a log file. */
const REPEAT_MS = 10_000;

function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

/** Shows on stderr a line for each copied file, and how far the whole has come. */
export class MirrorProgress {
  unchanged = 0;
  readonly #wanted = { files: 0, bytes: 0 };
  readonly #copied = { files: 0, bytes: 0 };
  /** Bytes that have arrived of the files in flight, by URL. */
  readonly #partial = new Map<string, number>();
  readonly #startedAt = performance.now();
  readonly #output: NodeJS.WriteStream | undefined;
  readonly #timer: NodeJS.Timeout;
  #received = 0;

  constructor(output: NodeJS.WriteStream | undefined) {
    this.#output = output;
    this.#timer = setInterval(() => this.#showStatus(), output?.isTTY ? REDRAW_MS : REPEAT_MS).unref();
  }

  /** Counts a file that is to be copied. */
  expect(size: number): void {
    this.#wanted.files++;
    this.#wanted.bytes += size;
  }

  receive(url: string, bytes: number): void {
    this.#received += bytes;
    this.#partial.set(url, (this.#partial.get(url) ?? 0) + bytes);
  }

  complete(url: string, path: string, size: number): void {
    this.#partial.delete(url);
    this.#copied.files++;
    this.#copied.bytes += size;
    this.#print(`${printable(path)} (${formatBytes(size)})\n`);
  }

  finish(failureCount: number): void {
    clearInterval(this.#timer);
    const { files, bytes } = this.#copied;
    const left = this.#wanted.files - files;
    const parts = [
      `Copied ${counted(files, 'file')} (${formatBytes(bytes)}) in ${this.#seconds.toFixed(1)} s`,
      `${withCommas(this.unchanged)} unchanged`,
    ];
    if (left > 0) parts.push(`${withCommas(left)} not copied`);
    else if (failureCount > 0) parts.push('incomplete');
    this.#print(`${parts.join('; ')}.\n`);
  }

  get #seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  #showStatus(): void {
    const arrived = [...this.#partial.values()].reduce((sum, bytes) => sum + bytes, this.#copied.bytes);
    const files = `${withCommas(this.#copied.files)} of ${counted(this.#wanted.files, 'file')}`;
    const bytes = `${formatBytes(arrived)} of ${formatBytes(this.#wanted.bytes)}`;
    const status = `${files}, ${bytes}, ${formatBytes(this.#received / this.#seconds)}/s`;
    // With the cursor back at the start, a log line overwrites the status rather than trailing it.
    this.#print(status + (this.#output?.isTTY ? '\r' : '\n'));
  }

  #print(text: string): void {
    this.#output?.write(this.#output.isTTY ? `\x1b[K${text}` : text);
  }
}
