// Jest gives each suite a new context, and loads every module into it again. That isolation stays, but this runtime
// compiles each file once for a worker, which saves about a second of CPU time for each suite.
const asyncHooks = require('node:async_hooks');
const { createRequire } = require('node:module');
const { fileURLToPath } = require('node:url');
const { setFlagsFromString } = require('node:v8');
const { constants, Script } = require('node:vm');
const { default: Runtime } = require('jest-runtime');

// V8 would otherwise discard the bytecode of functions that the last few suites did not call.
setFlagsFromString('--no-flush-bytecode');

// A worker with nothing left to do would now free its heap, which can take longer than the half second after which Jest
// reports a leak. This event never comes while a timer or a socket is open, so a real leak is still reported.
const isWorker = process.send !== undefined;
if (isWorker) {
  process.once('beforeExit', () => {
    // Jest must see the channel close before it sees the exit, or it writes to the channel and logs EPIPE.
    if (process.connected) process.disconnect();
    setTimeout(() => process.exit(), 100);
  });
}

/** By file name, the code that was last compiled and its script. A script can run in any context. */
const compiled = new Map();

function compile(code, filename, parameters) {
  if (compiled.get(filename)?.code !== code) {
    const script = new Script(`(function (${parameters}) {\n${code.replace(/^#!.*/, '')}\n})`, {
      filename,
      lineOffset: -1,
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    });
    compiled.set(filename, { code, script });
  }
  return compiled.get(filename).script;
}

/**
 * Jest's own runner makes a storage for each suite, and never disables it. Before Node 24, each one that is left makes
 * every later promise in the worker slower.
 */
const storages = [];

class AsyncLocalStorage extends asyncHooks.AsyncLocalStorage {
  constructor(...args) {
    super(...args);
    storages.push(this);
  }
}

module.exports = class extends Runtime {
  constructor(config, environment, ...rest) {
    super(config, environment, ...rest);
    const { executor } = this;
    executor.compile = (code, filename) =>
      compile(code, filename, executor.injectedModuleParameters).runInContext(environment.getVmContext());
  }

  requireModule(from, specifier, ...rest) {
    if (specifier === 'node:async_hooks') return { ...asyncHooks, AsyncLocalStorage };
    // The sources' `import()` has become `require()`, which takes no URLs.
    const name = specifier?.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    try {
      return super.requireModule(from, name, ...rest);
    } catch (error) {
      if (error.code !== 'ERR_REQUIRE_ESM') throw error;
      // Node loads a library that is only an ES module, and all the worker's suites share it.
      return createRequire(from)(this._resolution.resolveCjs(from, name));
    }
  }

  /** Jest would refuse to load a module between two tests, as a lazy import in a shared server may. */
  leaveTestCode() {}

  teardown() {
    super.teardown();
    for (const storage of storages.splice(0)) storage.disable();
  }
};
