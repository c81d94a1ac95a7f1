/** What a hook returns when it may be sync or async. */
export type MaybePromise<T> = T | Promise<T>;

/** Hot paths ask this before they await, so that synchronous hooks cost no promise. */
export function isPromise<T>(value: MaybePromise<T>): value is Promise<T> {
  return typeof (value as Promise<T> | undefined)?.then === 'function';
}

/** Calls `next` with the value, at once if it is there already. */
export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** The longest delay that `setTimeout` takes; beyond it, it fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** `setTimeout` for delays that come from settings or servers, and so may be fractional or huge. */
export function startTimer(milliseconds: number, fire: () => void): NodeJS.Timeout {
  return setTimeout(fire, Math.min(Math.max(0, Math.ceil(milliseconds)), MAX_TIMEOUT));
}

/** Lets any number of loops sleep until something changes. */
export class Wakeup {
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  /** Resolves at the next {@link wake}. */
  next(): Promise<void> {
    this.#promise ??= new Promise((resolve) => {
      this.#resolve = resolve;
    });
    return this.#promise;
  }

  wake(): void {
    this.#resolve?.();
    this.#promise = undefined;
    this.#resolve = undefined;
  }
}
