import { closeSync } from 'node:fs';
import type { Crawler } from '@dragline/core';
import { EXIT } from '../context.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under `npm run` or `npx`, one Ctrl-C arrives twice within this time: from the terminal, and passed on by npm. */
const DUPLICATE_SIGNAL_MS = process.env.npm_command ? 100 : 0;

/** Stops a crawl gracefully at the first signal, and ends the process at the second. It listens until it is closed. */
export class StopSignals {
  readonly #crawler: Crawler;
  #firstSignalAt: number | undefined;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    for (const signal of STOP_SIGNALS) process.on(signal, this.#onSignal);
  }

  get wasInterrupted(): boolean {
    return this.#firstSignalAt !== undefined;
  }

  close(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, this.#onSignal);
  }

  readonly #onSignal = (signal: string): void => {
    if (signal === 'SIGHUP') process.once('exit', closeStandardStreams);
    if (this.#firstSignalAt === undefined) {
      this.#firstSignalAt = performance.now();
      this.#crawler.logger.info(`Received ${signal}: finishing what is in flight. Send it again to exit at once.`);
      this.#crawler.engine.stop('shutdown');
      return;
    }
    // A terminal that closes sends SIGHUP more than once, which is not a request to exit at once.
    const isDuplicate = signal === 'SIGHUP' || performance.now() - this.#firstSignalAt < DUPLICATE_SIGNAL_MS;
    if (!isDuplicate) process.exit(EXIT.interrupted);
  };
}

/** As it exits, Node restores the terminal's modes, and crashes if the terminal is gone. */
function closeStandardStreams(): void {
  for (const descriptor of [0, 1, 2]) {
    try {
      closeSync(descriptor);
    } catch {
      // It is closed already.
    }
  }
}
