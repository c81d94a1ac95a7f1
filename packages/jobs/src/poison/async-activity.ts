import { createHook, executionAsyncResource } from 'node:async_hooks';

/**
 * Calls `onChange` whenever the process starts or stops running code that descends from the caller's: its promises,
 * timers and sockets, and theirs in turn. Returns the function that stops watching. Call that soon, because an async
 * hook slows down every promise in the process.
 */
export function watchAsyncActivity(onChange: (isRunning: boolean) => void): () => void {
  const descendants = new WeakSet<object>();
  let isRunning = false;

  const setRunning = (value: boolean) => {
    if (value === isRunning) return;
    // The flag is cleared only when other code starts, so make sure that some does before the process goes idle. The
    // immediate is no descendant, because `isRunning` is still false here.
    if (value) setImmediate(() => {});
    isRunning = value;
    onChange(value);
  };

  const hook = createHook({
    init(_id, _type, _trigger, resource) {
      if (isRunning) descendants.add(resource);
    },
    before: () => setRunning(descendants.has(executionAsyncResource())),
  }).enable();
  setRunning(true);
  return () => hook.disable();
}
