// The functions of @dragline/extract, which loads when the first of them is called. Most crawls call none.
import { createRequire, Module } from 'node:module';
import type * as extract from '@dragline/extract';

type Functions = typeof extract;

let loaded: Functions | undefined;

function lazy<Name extends keyof Functions>(name: Name): Functions[Name] {
  return ((...args: unknown[]) => {
    // Not `createRequire(...)(name)`: under Jest, that cannot load an ES module.
    loaded ??= new Module('').require(createRequire(import.meta.url).resolve('@dragline/extract')) as Functions;
    return Reflect.apply(loaded[name], undefined, args);
  }) as Functions[Name];
}

export const findSchema: typeof extract.findSchema = lazy('findSchema');
export const htmlToText: typeof extract.htmlToText = lazy('htmlToText');
export const mainContent: typeof extract.mainContent = lazy('mainContent');
export const parseDate: typeof extract.parseDate = lazy('parseDate');
export const parseJs: typeof extract.parseJs = lazy('parseJs');
export const parsePrice: typeof extract.parsePrice = lazy('parsePrice');
export const readProduct: typeof extract.readProduct = lazy('readProduct');
export const readTables: typeof extract.readTables = lazy('readTables');
export const scriptData: typeof extract.scriptData = lazy('scriptData');
export const structuredData: typeof extract.structuredData = lazy('structuredData');
export const toMarkdown: typeof extract.toMarkdown = lazy('toMarkdown');
