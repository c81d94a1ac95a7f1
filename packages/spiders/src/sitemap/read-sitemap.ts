import type { Response } from '@dragline/core';
import { readRobotsLines } from '@dragline/core/internal';
import type { Selector } from '@dragline/selectors';
import { type DataFile, invalidDataFile, openDataFile, type ReadOptions } from '../readers/data-file.js';
import { readXmlNodes } from '../readers/xml/xml-nodes.js';
import { localName } from '../readers/xml/xmliter.js';

/** What a sitemap says of one URL. Other child elements are there too, by their name without a prefix. */
export interface SitemapEntry {
  /** `sitemap` in an index, `url` for a page. */
  readonly type: 'url' | 'sitemap';
  loc: string;
  lastmod?: string;
  changefreq?: string;
  priority?: string;
  /** The URLs of the page in other languages. */
  alternate: string[];
  /** The URLs of the page's `<image:image>` elements. */
  images: string[];
  /** Set this in `sitemapFilter` to give the page's callback a second argument. */
  cbKwargs?: object;
  [name: string]: unknown;
}

/** The entries of an XML sitemap, an index, a list of URLs, or an RSS or Atom feed. */
export function* readSitemap(response: Response, options: ReadOptions): Generator<SitemapEntry> {
  const file = openDataFile(response, options);
  const root = /<(?:[\w.-]+:)?(urlset|sitemapindex|rss|feed)[\s/>]/.exec(file.sample)?.[1];
  if (root !== undefined) return yield* readXmlSitemap(file, root);
  if (/^\s*</.test(file.sample)) {
    throw invalidDataFile(`${response} is not a sitemap: it has no <urlset> or <sitemapindex>.`);
  }
  yield* readUrlList(file, response);
}

function* readXmlSitemap(file: DataFile, root: string): Generator<SitemapEntry> {
  const tags = entryTagsOf(root);
  for (const node of readXmlNodes(file, (name) => tags.includes(localName(name)))) {
    const isSitemap = root === 'sitemapindex' || localName(node.tagName ?? '') === 'sitemap';
    const entry = toEntry(node, isSitemap ? 'sitemap' : 'url');
    if (entry.loc) {
      yield entry;
    } else if (node.xpath('*').length > 0) {
      // An element with only text is not a broken entry, but an extension's own <url>.
      file.warn(`An entry has no URL: ${node.get().slice(0, 200)}`);
    }
  }
}

function entryTagsOf(root: string): string[] {
  if (root === 'rss') return ['item'];
  if (root === 'feed') return ['entry'];
  // Some sites write <url> in an index, or <sitemap> in a list of pages.
  return ['url', 'sitemap'];
}

function* readUrlList({ chunks, warn }: DataFile, response: Response): Generator<SitemapEntry> {
  const lines = [...chunks]
    .join('')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  if (lines.length === 0) return warn('The sitemap is empty.');

  const others = lines.filter((line) => !isUrl(line));
  if (others.length > 0) {
    const first = JSON.stringify(others[0].slice(0, 200));
    if (others.length === lines.length) throw invalidDataFile(`${response} is not a sitemap. It begins ${first}.`);
    warn(`${others.length} lines are not URLs. The first: ${first}`);
  }
  for (const loc of lines.filter(isUrl)) yield { type: 'url', loc, alternate: [], images: [] };
}

/** The sitemaps that a robots.txt names, or `undefined` if the response is not one. */
export function sitemapsInRobots(response: Response): SitemapEntry[] | undefined {
  const urls = [response.url, ...((response.meta.redirect_urls as string[] | undefined) ?? [])];
  if (!urls.some((url) => /\/robots\.txt([?#]|$)/.test(url))) return undefined;
  return [...readRobotsLines(response.body)]
    .filter(({ field, value }) => field === 'sitemap' && value !== '')
    .map(({ value }) => ({ type: 'sitemap', loc: value.split(/\s/, 1)[0], alternate: [], images: [] }));
}

const isUrl = (line: string) => /^[a-z][a-z\d+]*:\/\//i.test(line);

function toEntry(node: Selector, type: SitemapEntry['type']): SitemapEntry {
  const values = new Map<string, string>();
  const alternate: string[] = [];
  const images: string[] = [];
  for (const child of node.xpath('*')) {
    const name = localName(child.tagName ?? '');
    const href = name === 'link' ? child.attr('href')?.trim() : undefined;
    if (name === 'image') images.push(child.xpath('string(*[local-name() = "loc"])').get('').trim());
    if (href) {
      if ((child.attr('rel') ?? 'alternate') === 'alternate') alternate.push(href);
    } else if (name !== 'cbKwargs' && !values.has(name)) {
      // `cbKwargs` is the spider's to set, and never the sitemap's.
      values.set(name, child.xpath('string()').get('').trim());
    }
  }
  // RSS has the URL as the text of <link>, and Atom as the first alternate link.
  const isRssOrAtom = /(item|entry)$/.test(node.tagName ?? '');
  const loc = (isRssOrAtom ? values.get('link') || alternate.shift() : values.get('loc')) ?? '';
  return { ...Object.fromEntries(values), type, loc, alternate, images: images.filter(Boolean) };
}
