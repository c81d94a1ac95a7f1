import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import {
  Crawler,
  type CrawlerOptions,
  type HeadersInit,
  type Item,
  Request,
  type RequestMeta,
  Response,
  type Spider,
  type SpiderClass,
} from '@dragline/core';
import { type CallbackName, type CallbackOutput, callbackNamed, callCallback } from './callbacks.js';

/** A page for {@link runCallback}, from a file or as text, and the options of the crawl that it is taken to be part of. */
export type SavedPage = ({ file: string | URL; body?: never } | { body: string | Uint8Array; file?: never }) &
  Pick<CrawlerOptions, 'args' | 'settings' | 'plugins'> & {
    /** Where the page was, for its relative links. The default is the spider's first start URL, or else the file's. */
    url?: string;
    /** The default is 200. */
    status?: number;
    headers?: HeadersInit;
    meta?: RequestMeta;
    cbKwargs?: object;
  };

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
export async function runCallback<S extends Spider>(
  spiderClass: SpiderClass<S>,
  callback: CallbackName<S>,
  { file, body, url, status, headers, meta, cbKwargs, args, settings, plugins }: SavedPage,
): Promise<CallbackOutput<Item>> {
  const { spider } = new Crawler(spiderClass, { args, settings, plugins });
  const fileUrl = typeof file === 'string' ? pathToFileURL(file) : file;
  const request = new Request(url ?? spider.startUrls[0] ?? fileUrl ?? 'http://localhost/', { meta, cbKwargs });
  const content = file === undefined ? body : await readFile(file);
  const response = new Response(request.url, { status, headers, request, body: content });
  return callCallback(spider, callbackNamed(spider, String(callback)), response);
}
