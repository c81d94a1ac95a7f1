import { isPromise } from '@dragline/core/internal';

/** Runs tasks one at a time, in order. As long as they are synchronous, each runs at once and costs no promise. */
export class TaskQueue {
  #last: Promise<void> | undefined;

  get isBusy(): boolean {
    return this.#last !== undefined;
  }

  /** Returns `undefined` if the task is already done. Otherwise it returns a promise, which never rejects. */
  run(task: () => unknown, onError: (error: unknown) => void): Promise<void> | undefined {
    let result: unknown;
    try {
      result = this.#last ? this.#last.then(task) : task();
    } catch (error) {
      onError(error);
    }
    if (!isPromise(result)) return undefined;

    const last = result.then(undefined, onError).then(() => {
      if (this.#last === last) this.#last = undefined;
    });
    this.#last = last;
    return last;
  }

  async idle(): Promise<void> {
    while (this.#last) await this.#last;
  }
}
