import type { Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { BufferedFile } from './buffered-file.js';
import type { Output } from './output.js';
import type { PostProcessor } from '../delivery/postprocessing.js';

/** Writes straight to a destination that takes bytes as they come: stdout, a named pipe or a device. */
export class StreamOutput extends BufferedFile implements Output {
  readonly file: BufferedFile = this;
  readonly #entry: Writable;
  /** Never rejects. */
  readonly #ended: Promise<void>;
  #backlog: Promise<void> | undefined;
  /** The last write, until the stream has dealt with it. */
  #writing: Promise<void> | undefined;
  #release = () => {};
  #isDiscarded = false;

  constructor(destination: Writable, postProcessors: readonly PostProcessor[], onFailure: () => void) {
    super(onFailure);
    const steps = postProcessors.map((step) => step.process());
    this.#entry = steps[0] ?? destination;
    this.#entry.on('drain', () => this.#release());
    const flow = steps.length > 0 ? pipeline([...steps, destination]) : finished(destination, { readable: false });
    this.#ended = flow.catch((error) => {
      if (!this.#isDiscarded) this.fail(error);
      this.#release();
    });
  }

  settle(): Promise<void> | undefined {
    this.flush();
    if (!this.#writing && !this.failure) return undefined;
    return Promise.resolve(this.#writing).then(() => (this.failure ? Promise.reject(this.failure) : undefined));
  }

  async finish(): Promise<void> {
    this.flush();
    this.#entry.end();
    await this.#ended;
    if (this.failure) throw this.failure;
  }

  abandon(): void {
    this.flush();
    this.#entry.end();
  }

  async discard(): Promise<void> {
    this.#isDiscarded = true;
    this.dropWaiting();
    this.#entry.destroy();
    await this.#ended;
  }

  protected send(bytes: Buffer): void {
    let hasRoom = true;
    const writing = new Promise<Error | null | undefined>((resolve) => {
      hasRoom = this.#entry.write(bytes, resolve);
    }).then((error) => {
      if (error && !this.#isDiscarded) this.fail(error);
      if (this.#writing === writing) this.#writing = undefined;
    });
    this.#writing = writing;
    if (hasRoom || this.#backlog) return;
    this.#backlog = new Promise((resolve) => {
      this.#release = () => {
        this.#backlog = undefined;
        resolve();
      };
    });
  }

  protected override backlog(): Promise<void> | undefined {
    return this.#backlog;
  }
}
