import {
  buildComponent,
  type Crawler,
  DraglineError,
  Request,
  type Spider,
  suggestName,
  toError,
} from '@dragline/core';
import { callbackNamed, callCallback } from '../callbacks/callbacks.js';
import { BUILT_IN_CONTRACTS } from './built-in.js';
import { type Contract, ContractFail, type ContractRequestArgs } from './contract.js';

/** The outcome of checking one sample. */
export interface SampleResult {
  readonly callback: string;
  readonly url: string | undefined;
  /** A `ContractFail` for each contract that did not hold, and whatever else went wrong. Empty if it passed. */
  errors: Error[];
}

/** A spider's samples, each with the name of its callback. */
export function samplesOf(spider: Spider): [callback: string, sample: Record<string, unknown>][] {
  return Object.entries(Reflect.get(spider, 'contracts') ?? {}).flatMap(([callback, samples]) =>
    [samples ?? []].flat().map((sample): [string, Record<string, unknown>] => [callback, Object(sample)]),
  );
}

/** Makes a crawl download its spider's samples instead of its start URLs. The results fill in as it runs. */
export function checkDuringCrawl(crawler: Crawler): SampleResult[] {
  const checks = samplesOf(crawler.spider).map(([callback, sample]) => {
    // This stands until the callback or errback replaces it, because a middleware may drop a request silently.
    const errors = [new DraglineError('NOT_CHECKED', 'The page never reached the callback.')];
    const result: SampleResult = { callback, url: typeof sample.url === 'string' ? sample.url : undefined, errors };
    return { sample, result };
  });
  crawler.spider.start = async function* () {
    for (const { sample, result } of checks) {
      yield await createRequest(crawler, sample, result).catch((error) => {
        result.errors = [toError(error)];
        return undefined;
      });
    }
  };
  return checks.map(({ result }) => result);
}

async function createRequest(crawler: Crawler, sample: Record<string, unknown>, result: SampleResult) {
  const { spider } = crawler;
  const callback = callbackNamed(spider, result.callback);
  const contracts = await buildContracts(crawler, sample);
  let args: ContractRequestArgs = { url: '', dontFilter: true };
  for (const contract of contracts) args = await contract.adjustRequestArgs(args);
  if (!args.url) throw new DraglineError('INVALID_CONTRACT', 'The sample has no url.');

  return new Request(args.url, {
    ...args,
    errback(error) {
      result.errors = [error];
    },
    async callback(response) {
      const errors: Error[] = [];
      const attempt = async (step: () => unknown) => {
        try {
          await step();
        } catch (error) {
          errors.push(toError(error));
        }
      };
      for (const contract of contracts) await attempt(() => contract.preProcess(response));
      await attempt(async () => {
        const output = await callCallback(spider, callback, response);
        for (const contract of contracts) await attempt(() => contract.postProcess(output));
      });
      result.errors = errors;
    },
  });
}

async function buildContracts(crawler: Crawler, sample: Record<string, unknown>): Promise<Contract[]> {
  const { settings } = crawler;
  const all = { ...BUILT_IN_CONTRACTS, ...settings.get('SPIDER_CONTRACTS_BASE'), ...settings.get('SPIDER_CONTRACTS') };
  const kinds = new Map(Object.entries(all));
  const contracts: Contract[] = [];
  for (const [key, value] of Object.entries(sample)) {
    const kind = kinds.get(key);
    if (kind === null || value === undefined) continue;
    if (kind === undefined) {
      const meant = suggestName(key, kinds.keys());
      const hint = meant ? `Did you mean "${meant}"?` : 'Name its class in SPIDER_CONTRACTS.';
      throw new DraglineError('INVALID_CONTRACT', `There is no contract "${key}". ${hint}`);
    }
    try {
      contracts.push(await buildComponent<Contract>(kind, crawler, value));
    } catch (error) {
      throw new DraglineError('INVALID_CONTRACT', `The contract "${key}" cannot be used: ${toError(error).message}`);
    }
  }
  return contracts;
}

/** `FAILED` if contracts did not hold, and `ERROR` if they could not be checked. */
export function verdictOf({ errors }: SampleResult): 'PASSED' | 'FAILED' | 'ERROR' {
  if (errors.length === 0) return 'PASSED';
  return errors.every((error) => error instanceof ContractFail) ? 'FAILED' : 'ERROR';
}
