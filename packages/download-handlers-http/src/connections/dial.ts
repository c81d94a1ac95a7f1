import type { Socket } from 'node:net';
import { closedError } from '../errors.js';
import type { Route } from './route.js';

/** One attempt to open a connection. Whoever is waiting for the connection can cancel it. */
export class Dial {
  readonly route: Route;
  /** While this is set, a time-out or a failure is blamed on the proxy rather than the site. */
  isWaitingForProxy = false;
  #socket: Socket | undefined;
  #cancelled = false;

  constructor(route: Route) {
    this.route = route;
  }

  cancel(): void {
    this.#cancelled = true;
    this.#socket?.destroy(closedError());
  }

  /** Waits for one step of the set-up, such as a handshake. Cancelling during the step destroys `socket`. */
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
