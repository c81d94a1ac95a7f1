import { type SettingDefinition, setting } from '@dragline/core';
import type { CallbackOutput } from '../callbacks/callbacks.js';
import { Contract, ContractFail, type ContractRequestArgs } from './contract.js';

/** A contract whose value is checked when it is built: a spider in plain JavaScript has no types to do that. */
function checked<T>({ parse }: SettingDefinition<T>): new (value: unknown) => Contract<T> {
  return class extends Contract<T> {
    constructor(value: unknown) {
      super(parse(value));
    }
  };
}

const object = setting.record(
  {},
  setting.custom<unknown>(null, (value) => value),
);
const bounds = setting.shape({ min: setting.integer(0), max: setting.integer(0) });

class UrlContract extends checked(setting.string()) {
  override adjustRequestArgs(args: ContractRequestArgs): ContractRequestArgs {
    return { ...args, url: this.value };
  }
}

class CbKwargsContract extends checked(object) {
  override adjustRequestArgs(args: ContractRequestArgs): ContractRequestArgs {
    return { ...args, cbKwargs: { ...args.cbKwargs, ...this.value } };
  }
}

class MetaContract extends checked(object) {
  override adjustRequestArgs(args: ContractRequestArgs): ContractRequestArgs {
    return { ...args, meta: { ...args.meta, ...this.value } };
  }
}

class ReturnsContract extends checked(setting.shape({ items: bounds, requests: bounds })) {
  override postProcess(output: CallbackOutput): void {
    const faults = (['items', 'requests'] as const).flatMap((kind) => {
      if (!this.value[kind]) return [];
      const { max = Infinity, min = max === Infinity ? 1 : 0 } = this.value[kind];
      const { length } = output[kind];
      if (length >= min && length <= max) return [];
      return `Returned ${length} ${kind}, expected ${describeBounds(min, max)}`;
    });
    if (faults.length > 0) throw new ContractFail(faults.join('; '));
  }
}

function describeBounds(min: number, max: number): string {
  if (min === max) return String(min);
  return max === Infinity ? `at least ${min}` : `${min}..${max}`;
}

class ScrapesContract extends checked(setting.list([], setting.string())) {
  override postProcess({ items }: CallbackOutput): void {
    const faults = this.value.flatMap((field) => {
      // A selector that no longer matches returns `undefined`, and that is the breakage to catch.
      const { length } = items.filter((item) => item[field] === undefined);
      return length === 0 ? [] : `'${field}' is missing from ${length} of ${items.length} items`;
    });
    if (faults.length > 0) throw new ContractFail(faults.join('; '));
  }
}

/** The kinds of contract that every project has. */
export const BUILT_IN_CONTRACTS = {
  url: UrlContract,
  cbKwargs: CbKwargsContract,
  meta: MetaContract,
  returns: ReturnsContract,
  scrapes: ScrapesContract,
};
