import type { Item, Request, Response, Spider } from '@dragline/core';

/** What `start()` and the public methods that take a response return. */
type Outputs<S> = {
  [Name in keyof S]: S[Name] extends (...args: infer Args) => infer Output
    ? Name extends 'start'
      ? Output
      : Args extends [Response, ...unknown[]]
        ? Output
        : never
    : never;
}[keyof S];

type Results<Output> =
  Output extends AsyncIterable<infer Result>
    ? Result
    : Output extends Iterable<infer Result>
      ? Awaited<Result>
      : Output;

/** A result that is only known to be an `object`, as that of an inherited method is, says nothing of the items. */
type Items<Result> = Result extends Request
  ? never
  : Result extends object
    ? [keyof Result] extends [never]
      ? never
      : Result
    : never;

type OrAnyItem<Found> = [Found] extends [never] ? Item : Found;

/**
 * The items that a spider's public callbacks yield. Pipelines may change them, so it is your claim.
 *
 * @example
 * for await (const { title } of crawlItems<ItemOf<Books>>(Books)) console.log(title);
 */
export type ItemOf<S extends Spider> = OrAnyItem<Items<Results<Awaited<Outputs<S>>>>>;
