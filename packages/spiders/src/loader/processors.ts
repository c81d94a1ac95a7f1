import { inspect } from 'node:util';
import { CloseSpider, DraglineError, type Response, toError } from '@dragline/core';
import type { Selector, SelectorList } from '@dragline/selectors';

/** What a loader shares with its processors. Any other key is yours. */
export interface LoaderContext {
  response?: Response;
  selector?: Selector | SelectorList;
  item?: object;
  [key: string]: unknown;
}

/** A function that an `ItemLoader` passes values through. */
export type Processor<In = never, Out = unknown> = (value: In, context: LoaderContext) => Out;

/** A processor that can also be called by hand, with no context. */
type Made<Out> = (values: unknown, context?: LoaderContext) => Out;

/** What one value has become after a step of `MapCompose`. */
type Each<T> = NonNullable<T extends readonly (infer Element)[] ? Element : T>;

/**
 * Converts a value to a list of values. `null` and `undefined` become an empty list, and a collection becomes its
 * members. Anything else, such as text, bytes or a `Map`, is one value.
 */
export function toValues(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  const isIterable = typeof value === 'object' && Symbol.iterator in value;
  const isCollection = isIterable && !ArrayBuffer.isView(value) && !(value instanceof Map);
  return isCollection ? [...(value as Iterable<unknown>)] : [value];
}

/** Leaves the values as they are. */
export function Identity(): <T>(values: T) => T {
  return (values) => values;
}

/** Returns the first value that is not `null`, `undefined` or an empty string. */
export function TakeFirst(): <T>(values: Iterable<T>) => NonNullable<T> | undefined {
  return (values) => {
    for (const value of values) if (value !== undefined && value !== null && value !== '') return value;
    return undefined;
  };
}

/** Joins the values into one string. */
export function Join(separator = ' '): (values: Iterable<unknown>) => string {
  // Python's Join(separator=', ') is often carried over as an object.
  const text = (separator as { separator?: string } | null)?.separator ?? separator;
  return (values) => [...values].join(text);
}

/** Passes the whole list to the first function, its result to the next, and so on, until one returns nothing. */
export function Compose<B, A = string[]>(first: Processor<A, B>): Made<B | undefined>;
export function Compose<B, C, A = string[]>(
  first: Processor<A, B>,
  second: Processor<NonNullable<B>, C>,
): Made<C | undefined>;
export function Compose<B, C, D, A = string[]>(
  first: Processor<A, B>,
  second: Processor<NonNullable<B>, C>,
  third: Processor<NonNullable<C>, D>,
): Made<D | undefined>;
export function Compose(...steps: Processor[]): Made<unknown>;
export function Compose(...steps: Processor[]): Made<unknown> {
  checkSteps('Compose', steps);
  return (values, context = {}) => {
    let value = values;
    for (const step of steps) {
      if (value === undefined || value === null) return undefined;
      value = step(value as never, context);
    }
    return value;
  };
}

/**
 * Passes each value through the functions in turn. A function that returns a list adds values, and one that returns
 * nothing drops the value.
 */
export function MapCompose<B, A = string>(first: Processor<A, B>): Made<Each<B>[]>;
export function MapCompose<B, C, A = string>(first: Processor<A, B>, second: Processor<Each<B>, C>): Made<Each<C>[]>;
export function MapCompose<B, C, D, A = string>(
  first: Processor<A, B>,
  second: Processor<Each<B>, C>,
  third: Processor<Each<C>, D>,
): Made<Each<D>[]>;
export function MapCompose(...steps: Processor[]): Made<unknown[]>;
export function MapCompose(...steps: Processor[]): Made<unknown[]> {
  checkSteps('MapCompose', steps);
  return (values, context = {}) => {
    let list = toValues(values);
    for (const step of steps) list = list.flatMap((value) => toValues(step(value as never, context)));
    return list;
  };
}

function checkSteps(owner: string, steps: readonly unknown[]): void {
  const index = steps.findIndex((step) => typeof step !== 'function');
  if (index < 0) return;
  throw new DraglineError('INVALID_PROCESSOR', `Argument ${index + 1} of ${owner}() is not a function.`);
}

const FACTORIES = new Set<unknown>([Identity, TakeFirst, Join, Compose, MapCompose]);

/** Runs a processor. An error says which one failed, as `role` describes it, and on what. */
export function runProcessor(processor: Processor, values: unknown, context: LoaderContext, role: string): unknown {
  try {
    if (FACTORIES.has(processor)) throw new Error(`write ${processor.name}(), with the brackets`);
    const result = processor(values as never, context);
    const isAsync = [result].flat().some((value) => value instanceof Promise);
    if (isAsync) throw new Error('it is async; await the value first and give it to addValue()');
    return result;
  } catch (cause) {
    if (cause instanceof CloseSpider) throw cause;
    const shown = inspect(values, { breakLength: Infinity, maxArrayLength: 5, maxStringLength: 200 });
    throw new DraglineError('PROCESSOR_FAILED', `${role} failed on ${shown}: ${toError(cause).message}`, { cause });
  }
}
