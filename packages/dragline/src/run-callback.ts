import { runCallback as runWithPlugins } from '@dragline/cli';
import { defaultPlugins } from './default-plugins.js';

/**
 * Runs one callback on a saved page, with no network, middlewares or pipelines. Rejects if the callback throws.
 *
 * @example
 * ```ts
 * class Titles extends Spider {
 *   name = 'titles';
 *
 *   parse(response: Response) {
 *     return { title: response.css('h1').text() };
 *   }
 * }
 *
 * const { items } = await runCallback(Titles, 'parse', { url: 'https://books.example/', body: '<h1>Dune</h1>' });
 * items; // => [{ title: 'Dune' }]
 * ```
 */
export const runCallback: typeof runWithPlugins = (spiderClass, callback, page) =>
  runWithPlugins(spiderClass, callback, { ...page, plugins: [...defaultPlugins(), ...(page.plugins ?? [])] });
