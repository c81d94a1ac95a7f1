import { createRequire, Module } from 'node:module';

/** A dependency that loads on first use, as most crawls never need it. */
function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    // Not `createRequire(...)(name)`: under Jest, that cannot load an ES module.
    loaded ??= new Module(name).require(createRequire(import.meta.url).resolve(name)) as T;
    return loaded;
  };
}

export const loadParse5 = lazy<typeof import('parse5')>('parse5');
export const loadEntities = lazy<typeof import('entities/decode')>('entities/decode');
