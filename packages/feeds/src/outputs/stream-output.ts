import type { Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import type { PostProcessor } from '../delivery/postprocessing.js';
import { BufferedFile } from './buffered-file.js';
import type { Output } from './output.js';

/** Writes straight to a destination that takes bytes as they come: stdout, a named pipe or a device. */
export class StreamOutput extends BufferedFile implements Output {
  readonly file: BufferedFile = this;
  /** The first post-processor, or else the destination. */
  readonly #input: Writable;
  /** Resolves when the stream has ended or failed. It never rejects. */
  readonly #ended: Promise<void>;
  #backpressure: Promise<void> | undefined;
  /** The last write, until the stream has dealt with it. */
  #writing: Promise<void> | undefined;
  #endBackpressure = () => {};
  #isDiscarded = false;

  constructor(destination: Writable, postProcessors: readonly PostProcessor[], onFailure: () => void) {
    super(onFailure);
    const steps = postProcessors.map((step) => step.process());
    this.#input = steps[0] ?? destination;
    this.#input.on('drain', () => this.#endBackpressure());
    const flow = steps.length > 0 ? pipeline([...steps, destination]) : finished(destination, { readable: false });
    this.#ended = flow.catch((error) => {
      if (!this.#isDiscarded) this.fail(error);
      this.#endBackpressure();
    });
  }

  drain(): Promise<void> | undefined {
    this.flush();
    if (!this.#writing && !this.failure) return undefined;
    return Promise.resolve(this.#writing).then(() => {
      if (this.failure) throw this.failure;
    });
  }

  async finish(): Promise<void> {
    this.flush();
    this.#input.end();
    await this.#ended;
    if (this.failure) throw this.failure;
  }

  abandon(): void {
    this.flush();
    this.#input.end();
  }

  async discard(): Promise<void> {
    this.#isDiscarded = true;
    this.dropBuffered();
    this.#input.destroy();
    await this.#ended;
  }

  protected send(bytes: Buffer): void {
    let hasRoom = true;
    const writing = new Promise<Error | null | undefined>((resolve) => {
      hasRoom = this.#input.write(bytes, resolve);
    }).then((error) => {
      if (error && !this.#isDiscarded) this.fail(error);
      if (this.#writing === writing) this.#writing = undefined;
    });
    this.#writing = writing;
    if (hasRoom || this.#backpressure) return;
    this.#backpressure = new Promise((resolve) => {
      this.#endBackpressure = () => {
        this.#backpressure = undefined;
        resolve();
      };
    });
  }

  protected override backpressure(): Promise<void> | undefined {
    return this.#backpressure;
  }
}
