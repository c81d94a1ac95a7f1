import { ownCopy, type Place, TEXT } from '@dragline/selectors/internal';
import { isoDate } from '../dates/numeric-dates.js';
import { attributeOf, collapseWhitespace, elementsNamed } from '../nodes.js';
import { textOf, valuesOf } from '../structured/values.js';
import type { AnalyzedBlock, PageAnalysis } from './analyze-page.js';
import { BOILERPLATE, HINTS } from './hints.js';

/** What stands between a title and the site's name. */
const TITLE_SEPARATOR = / [-|–—·»]+ | :: /g;
const BYLINE =
  /^(?:(?:[Ww]ritten|[Pp]osted|[Ww]ords) by|[Bb]y|BY|Author):? ?(\p{Lu}[\p{L}.'’-]+(?: (?:and |& )?\p{Lu}[\p{L}.'’-]*){1,4})/u;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(${MONTHS.join('|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?`;
const DAY = '(\\d\\d?)(?:st|nd|rd|th)?';
const WRITTEN_DATE = new RegExp(`\\b(?:${DAY} ${MONTH}|${MONTH} ${DAY}),? (\\d{4})\\b`, 'i');
const ISO_DATE = /^[12]\d{3}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d:?\d\d)?)?/;
const AUTHOR_MARK = /(?:author|user)[-_]*name|\bauthor(?:\s|$)/i;
const NAME = /^(?!(?:written |posted )?by$|author$)\p{L}[\p{L}\d_.'’-]+(?: [\p{L}.'’-]+){0,3}$/iu;
const MAX_BYLINE_WORDS = 20;
const MAX_BLOCKS_TO_AUTHOR = 20;

/** The page's main heading, or else its declared title without the site's name. */
export function titleOf({ blocks, title, declared }: PageAnalysis): string | undefined {
  const heading = blocks[title];
  // A linked heading is often the site's logo.
  if (heading && (heading.linkWords === 0 || declared.titles.length === 0)) return ownCopy(heading.text);
  const [first] = declared.titles;
  if (first === undefined) return undefined;
  const separator = [...first.matchAll(TITLE_SEPARATOR)].at(-1);
  // A separator near the start more likely follows the site's name than precedes it.
  const endsInSiteName = separator !== undefined && separator.index >= first.length / 3;
  return ownCopy(endsInSiteName ? first.slice(0, separator.index) : first);
}

/** The author, from structured data, a `meta` element, a byline near the title, or an element's class. */
export function authorOf(page: PageAnalysis, place: Place): string | undefined {
  const { works, meta } = page.declared;
  const isName = (name: string | undefined) => name !== undefined && !/^(?:https?:|@)/.test(name);
  const declared = works.map((work) =>
    [...new Set(valuesOf(work.author).map((one) => textOf(one)))].filter(isName).join(', '),
  );
  const written = linesNearTitle(page).map(({ text }) => BYLINE.exec(text)?.[1]);
  const named = [...declared.filter(Boolean), meta.get('author'), meta.get('article:author'), ...written];
  const author = named.find(isName) ?? markedAuthor(page, place);
  return author && ownCopy(author.replace(/^by /i, ''));
}

/** The first name that the element around it marks as an author's. */
function markedAuthor({ blocks, title, declared }: PageAnalysis, { tree }: Place): string | undefined {
  const elsewhere = declared.kind === 'discussion' ? BOILERPLATE & ~HINTS.comments : BOILERPLATE;
  const isMarked = (element: number) =>
    ['class', 'rel'].some((name) => AUTHOR_MARK.test(attributeOf(tree, element, name)?.slice(0, 200) ?? ''));
  for (const { start, last, words, hints } of blocks.slice(title + 1, title + 1 + MAX_BLOCKS_TO_AUTHOR)) {
    if (words > MAX_BYLINE_WORDS || hints & elsewhere) continue;
    for (let node = start; node <= last; node++) {
      const name = tree.kind(node) === TEXT ? collapseWhitespace(tree.value(node)) : '';
      if (NAME.test(name) && isMarked(tree.parent(node))) return name;
    }
  }
  return undefined;
}

/** In ISO 8601: as the page declares it, or the day alone where the page writes it out. */
export function publishedOf(page: PageAnalysis, { tree, node: root }: Place): string | undefined {
  const { works, meta } = page.declared;
  const lines = linesNearTitle(page);
  const isInLine = (node: number) => lines.some(({ start, last }) => tree.end(node) > start && node < last);
  const candidates = [
    ...works.map((work) => textOf(work.datePublished ?? work.dateCreated)),
    ...['article:published_time', 'citation_publication_date', 'dc.date', 'date'].map((name) => meta.get(name)),
    ...elementsNamed(tree, root, 'time')
      .filter(isInLine)
      .map((time) => attributeOf(tree, time, 'datetime')),
    ...lines.map(({ text }) => text),
  ];
  for (const candidate of candidates) {
    const iso = ISO_DATE.exec(candidate ?? '')?.[0];
    if (iso) return ownCopy(iso.replace(' ', 'T'));
    const date = writtenDateIn(candidate ?? '');
    if (date) return date;
  }
  return undefined;
}

/** Finds a date such as "3 April 2024". `parseDate` would load chrono, which takes as long as reading fifty pages. */
function writtenDateIn(text: string): string | undefined {
  const [, dayFirst, monthSecond, monthFirst, daySecond, year] = WRITTEN_DATE.exec(text) ?? [];
  if (year === undefined) return undefined;
  const month = MONTHS.indexOf((monthFirst ?? monthSecond).toLowerCase()) + 1;
  return isoDate(year, String(month), dayFirst ?? daySecond);
}

/** The short lines just after and just before the title, where a byline stands. */
function linesNearTitle({ blocks, title }: PageAnalysis): AnalyzedBlock[] {
  if (title < 0) return [];
  const near = [...blocks.slice(title + 1, title + 9), ...blocks.slice(Math.max(0, title - 3), title)];
  return near.filter(({ words, hints }) => words <= MAX_BYLINE_WORDS && !(hints & BOILERPLATE));
}
