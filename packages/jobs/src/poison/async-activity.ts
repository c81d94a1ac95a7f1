import { createHook, executionAsyncResource } from 'node:async_hooks';

/**
 * Tells `onChange` whenever the process begins or ceases to run code that follows from the caller's: its promises,
 * timers and sockets, and theirs in turn. Gives the function that ends this, which slows every promise while it is on.
 */
export function followRunning(onChange: (isRunning: boolean) => void): () => void {
  const followed = new WeakSet<object>();
  let isRunning = false;
  const set = (value: boolean) => {
    if (value === isRunning) return;
    isRunning = false;
    // If nothing else runs next, this does, before the process waits. It is made while nothing is followed.
    if (value) setImmediate(() => {});
    isRunning = value;
    onChange(value);
  };
  const hook = createHook({
    init(_id, _type, _trigger, resource) {
      if (isRunning) followed.add(resource);
    },
    before: () => set(followed.has(executionAsyncResource())),
  }).enable();
  set(true);
  return () => hook.disable();
}
