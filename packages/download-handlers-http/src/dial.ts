import type { Socket } from 'node:net';
import { closedError } from './errors.js';
import type { Route } from './route.js';

/** One try at opening a connection, which whoever waits for it may call off. */
export class Dial {
  readonly route: Route;
  /** Whether a delay or failure at this moment is the proxy's. */
  awaitsProxy = false;
  #socket: Socket | undefined;
  #cancelled = false;

  constructor(route: Route) {
    this.route = route;
  }

  cancel(): void {
    this.#cancelled = true;
    this.#socket?.destroy(closedError());
  }

  /** Waits for one step of the work on `socket`. */
  async step<T>(socket: Socket, done: Promise<T>): Promise<T> {
    this.#socket = socket;
    if (this.#cancelled) this.cancel();
    try {
      return await done;
    } finally {
      this.#socket = undefined;
    }
  }
}
