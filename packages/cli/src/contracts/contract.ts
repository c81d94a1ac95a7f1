import {
  DraglineError,
  type MaybePromise,
  type RequestMeta,
  type RequestOptions,
  type Response,
  type Spider,
} from '@dragline/core';
import type { CallbackName, CallbackOutput } from '../callbacks/callbacks.js';

/** How many there must be. `min` is 1 if neither is given. */
export interface ContractBounds {
  readonly min?: number;
  readonly max?: number;
}

/** A sample page for a callback, and what must hold there. Add your own kinds by declaration merging. */
export interface ContractSample {
  /** The page to download. */
  readonly url: string;
  /** The callback's second argument. */
  readonly cbKwargs?: object;
  /** The request's `meta`. */
  readonly meta?: RequestMeta;
  /** How many items and requests the callback must yield. */
  readonly returns?: { readonly items?: ContractBounds; readonly requests?: ContractBounds };
  /** The fields that every item must have a value for. */
  readonly scrapes?: readonly string[];
}

/** The type of a spider's `contracts` field: one sample or several, by the name of the callback. */
export type Contracts<S extends Spider> = {
  readonly [K in CallbackName<S>]?: ContractSample | readonly ContractSample[];
};

/** What the request for a sample is made from. */
export type ContractRequestArgs = Omit<RequestOptions, 'callback' | 'errback'> & { url: string };

/** One kind of contract. Extend it, and name the class in `SPIDER_CONTRACTS`. */
export class Contract<Value = unknown> {
  /** What the sample has under this contract's key. */
  readonly value: Value;

  constructor(value: Value) {
    this.value = value;
  }

  /** Changes the request for the sample page. */
  adjustRequestArgs(args: ContractRequestArgs): MaybePromise<ContractRequestArgs> {
    return args;
  }

  /** Checks the response before the callback gets it. Throw {@link ContractFail} if it is wrong. */
  preProcess(_response: Response): MaybePromise<void> {}

  /** Checks what the callback yielded. Throw {@link ContractFail} if it is wrong. */
  postProcess(_output: CallbackOutput): MaybePromise<void> {}
}

/** Thrown by a contract that does not hold. */
export class ContractFail extends DraglineError {
  constructor(message: string) {
    super('CONTRACT_FAILED', message);
  }
}
