// What users import. Every crawl loads this, so the commands are in './main.js' and the shell loads on first use.
import './settings.js';

export type { CallbackName, CallbackOutput } from './callbacks/callbacks.js';
export { runCallback, type SavedPage } from './callbacks/run-callback.js';
export {
  Contract,
  type ContractBounds,
  ContractFail,
  type ContractRequestArgs,
  type ContractSample,
  type Contracts,
} from './contracts/contract.js';
export {
  type CommandInvocation,
  defineCommand,
  defineConfig,
  type ProjectCommand,
  type ProjectConfig,
} from './project/config.js';
export { inspectResponse } from './shell/inspect-response.js';
