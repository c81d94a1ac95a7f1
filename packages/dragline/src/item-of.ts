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

/** The single results in an output: the elements of a generator or list, or else the output itself. */
type Results<Output> =
  Output extends AsyncIterable<infer Result>
    ? Result
    : Output extends Iterable<infer Result>
      ? Awaited<Result>
      : Output;

/** The results that are items. A bare `object`, which inherited methods return, is left out, as it has no fields. */
type Items<Result> = Result extends Request
  ? never
  : Result extends object
    ? [keyof Result] extends [never]
      ? never
      : Result
    : never;

/** Falls back to `Item` if no item type was found. */
type OrAnyItem<Found> = [Found] extends [never] ? Item : Found;

/**
 * The items that a spider's public callbacks yield. Pipelines may change them, which this type cannot know.
 *
 * @example
 * ```ts
 * class Titles extends Spider {
 *   parse(response: Response) {
 *     return { title: response.css('h1').text('') };
 *   }
 * }
 *
 * for await (const { title } of crawlItems<ItemOf<Titles>>(Titles)) console.log(title.toUpperCase());
 * ```
 */
export type ItemOf<S extends Spider> = OrAnyItem<Items<Results<Awaited<Outputs<S>>>>>;
