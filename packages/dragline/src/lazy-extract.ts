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

/**
 * The schema.org objects of a type or its subtypes, from JSON-LD and microdata, outermost first. A reference by `@id`
 * is replaced by its object, unless that would make a cycle. The type parameter is your claim: it is not checked.
 *
 * @example
 * ```ts
 * const page = new Selector('<script type="application/ld+json">{"@type": "Product", "name": "Lamp"}</script>');
 * const [product] = findSchema<{ name: string }>(page, 'Product');
 * product.name; // => 'Lamp'
 * ```
 */
export const findSchema: typeof extract.findSchema = lazy('findSchema');

/**
 * The text of a piece of HTML, such as a description inside JSON. Tags go, entities are decoded, and paragraphs are
 * set apart by blank lines.
 *
 * @example
 * ```ts
 * htmlToText('<p>Salt &amp; pepper</p>'); // => 'Salt & pepper'
 * ```
 */
export const htmlToText: typeof extract.htmlToText = lazy('htmlToText');

/**
 * The content of an article, a manual, a forum thread, a product or a listing, without the menus, footers and notices
 * around it. The page is not changed.
 *
 * @example
 * ```ts
 * parse(response: Response) {
 *   const { title, author, published, markdown } = mainContent(response);
 *   return { url: response.url, title, author, published, markdown };
 * }
 * ```
 */
export const mainContent: typeof extract.mainContent = lazy('mainContent');

/**
 * The date in a short text, written out, in digits or relative to now. A date with no time is at midnight.
 * If day and month could be either way round and no option tells, the result is `undefined`, with a warning.
 *
 * @example
 * ```ts
 * parseDate('3. April 2024, 14:30', { timeZone: 'Europe/Berlin' }); // => new Date('2024-04-03T12:30Z')
 * parseDate('03/04/2024', { order: 'DMY', timeZone: 'UTC' }); // => new Date('2024-04-03T00:00Z')
 * ```
 */
export const parseDate: typeof extract.parseDate = lazy('parseDate');

/**
 * The value of a JavaScript literal, read without running any code. Functions and other expressions are left out of
 * an object, and are `undefined` anywhere else. An integer that a number would round is a bigint. The type is your
 * claim: it is not checked.
 *
 * @example
 * ```ts
 * parseJs("{id: 0x1f, tags: ['new',], sale: !0, init() {}}"); // => { id: 31, tags: ['new'], sale: true }
 * ```
 */
export const parseJs: typeof extract.parseJs = lazy('parseJs');

/**
 * The amount and currency of a price as any locale writes it. Of several numbers, the first that has a currency counts.
 * One separator before three digits is taken to mark thousands: `1.299` is 1299.
 *
 * @example
 * ```ts
 * parsePrice('Now 1.299,50 €'); // => { amount: 1299.5, currency: 'EUR' }
 * parsePrice('Sold out'); // => undefined
 * ```
 */
export const parsePrice: typeof extract.parsePrice = lazy('parsePrice');

/**
 * The product that a page is about: from its JSON-LD, microdata and Open Graph properties, and then from what it shows.
 * What cannot be found is `undefined`, as all of it is on a page with no sign of a product.
 *
 * @example
 * ```ts
 * const product = readProduct(new Selector('<h1>Lamp</h1><p class="price"><del>59,00 €</del> 49,90 €</p>'));
 * product.name; // => 'Lamp'
 * product.price; // => 49.9
 * product.currency; // => 'EUR'
 * ```
 */
export const readProduct: typeof extract.readProduct = lazy('readProduct');

/**
 * Every table of a page. A cell that spans rows or columns is repeated in each, and headers of several rows are joined,
 * as in `Price / Net`. A column with no header is `column1`, `column2` and so on. A table inside a cell is a table of
 * its own, and no part of that cell's text.
 *
 * @example
 * ```ts
 * const [table] = readTables(new Selector('<table><tr><th>Name<th>Price<tr><td>Lamp<td>12</table>'));
 * table.headers; // => ['Name', 'Price']
 * table.rows; // => [{ Name: 'Lamp', Price: '12' }]
 * ```
 */
export const readTables: typeof extract.readTables = lazy('readTables');

/**
 * The content of the script with the id `name`, or else the literal that a script assigns to `name`, read as by
 * {@link parseJs}. Of several assignments, the first that is not empty counts.
 *
 * @example
 * ```ts
 * const page = new Selector('<script id="__NEXT_DATA__">{"page": 2}</script><script>app.state = {stock: 3}</script>');
 * scriptData(page, '__NEXT_DATA__'); // => { page: 2 }
 * scriptData(page, 'app.state'); // => { stock: 3 }
 * ```
 */
export const scriptData: typeof extract.scriptData = lazy('scriptData');

/**
 * A page's JSON-LD, microdata and Open Graph properties. To look for one type, use {@link findSchema}.
 *
 * @example
 * ```ts
 * const { jsonLd, openGraph } = structuredData(new Selector('<meta property="og:title" content="Lamp">'));
 * openGraph['og:title']; // => 'Lamp'
 * jsonLd; // => []
 * ```
 */
export const structuredData: typeof extract.structuredData = lazy('structuredData');

/**
 * A page, or a part of one, as CommonMark with GitHub's tables. Text that looks like markup is escaped.
 *
 * @example
 * ```ts
 * const page = new Selector('<p id="about">A <b>warm</b> light. <a href="/care">Care</a></p>');
 * const markdown = toMarkdown(page.css('#about'), { baseUrl: 'https://shop.example/' });
 * markdown; // => 'A **warm** light. [Care](https://shop.example/care)'
 * ```
 */
export const toMarkdown: typeof extract.toMarkdown = lazy('toMarkdown');
