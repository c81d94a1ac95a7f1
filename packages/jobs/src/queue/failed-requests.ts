import type { Cause } from '@dragline/core/internal';
import type { JobStore } from '../store/job-store.js';

/** A request whose fate is `failed`. */
export interface FailedRequest extends Cause {
  /** The id under which the journal stores what its callback yielded. */
  readonly owner: string;
  /** The request as it was queued. */
  readonly text: string;
}

/** The failed requests of a job, which wait on disk for a run that tries them again. */
export class FailedRequests {
  size: number;
  readonly #store: JobStore;
  #unwritten: FailedRequest[] = [];
  #taken: string[] = [];

  constructor(store: JobStore) {
    this.#store = store;
    this.size = store.keys(['failed']).length;
  }

  add(failed: FailedRequest): void {
    this.#unwritten.push(failed);
    this.size++;
  }

  /** Yields the failed requests of earlier runs. The next commit removes them from the store. */
  *takeAll(): Generator<FailedRequest> {
    for (const key of this.#store.keys(['failed'])) {
      const failed: FailedRequest = JSON.parse(this.#store.text(key) ?? '');
      this.#taken.push(failed.owner);
      this.size--;
      yield failed;
    }
  }

  /** Writes what has changed since the last commit. Call it within a commit's transaction. */
  write(): void {
    for (const owner of this.#taken) this.#store.remove(['failed', owner]);
    for (const failed of this.#unwritten) this.#store.put(['failed', failed.owner], JSON.stringify(failed));
    this.#taken = [];
    this.#unwritten = [];
  }
}
