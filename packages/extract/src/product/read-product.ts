import { ownCopy } from '@dragline/selectors/internal';
import { analyzePage, type PageAnalysis } from '../content/analyze-page.js';
import { BOILERPLATE, HINTS } from '../content/hints.js';
import { titleOf } from '../content/metadata.js';
import { type Page, type PageOptions, type Scope, scopesOf } from '../page.js';
import { shortName, textOf } from '../structured/values.js';
import { isCurrencyCode } from './currencies.js';
import { priceOfMeta, priceOfOffer, readMarkup } from './markup.js';
import type { Price } from './parse-price.js';
import { type ShownPrices, shownPrices } from './shown-price.js';
import { hasOwnCode, skuOf } from './sku.js';

export interface ProductDetails {
  name: string | undefined;
  price: number | undefined;
  /** An ISO 4217 code, or a sign such as `$` if the page tells no more. */
  currency: string | undefined;
  sku: string | undefined;
  brand: string | undefined;
  /** schema.org's name for it, such as `InStock`, `OutOfStock` or `PreOrder`. */
  availability: string | undefined;
  image: string | undefined;
}

const NOTHING: ProductDetails = {
  name: undefined,
  price: undefined,
  currency: undefined,
  sku: undefined,
  brand: undefined,
  availability: undefined,
  image: undefined,
};

const AVAILABILITIES = [
  'InStock',
  'OutOfStock',
  'PreOrder',
  'PreSale',
  'BackOrder',
  'SoldOut',
  'Discontinued',
  'LimitedAvailability',
  'InStoreOnly',
  'OnlineOnly',
];
const SAYS_OUT_OF_STOCK =
  /out of stock|not in stock|sold out|(?:currently un|no longer )available|ausverkauft|nicht (?:verfügbar|auf lager)|rupture de stock|indisponible|agotado|esgotado|esaurito|нет в наличии/i;
const SAYS_IN_STOCK =
  /in stock|add to (?:cart|basket|bag)|auf lager|in den warenkorb|en stock|ajouter au panier|añadir al carrito|aggiungi al carrello|в наличии|в корзину/i;
const LABELLED_BRAND = /^(?:brand|marke|marque|marca|merk|бренд) ?: ?(.{1,40})$/i;
/** How many blocks after the title are taken to be about the product. */
const SUMMARY_BLOCKS = 60;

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
export function readProduct(page: Page, options?: PageOptions): ProductDetails {
  for (const scope of scopesOf(page, options)) {
    const product = productOf(scope);
    if (product) return product;
  }
  return { ...NOTHING };
}

function productOf(scope: Scope): ProductDetails | undefined {
  const page = analyzePage(scope);
  const { meta, kind } = page.declared;
  const title = titleOf(page);
  const shown = shownPrices(scope.tree, page);
  const markup = readMarkup(page.declared, { title, url: scope.url, shownAmount: shown.current?.amount });
  const { product, offer } = markup;

  // Articles and threads mention prices too, so theirs count only if the markup declares a product.
  const mayShowPrice = product['@type'] || (kind !== 'article' && kind !== 'discussion');
  const price = choosePrice([priceOfOffer(offer), priceOfMeta(meta)], mayShowPrice ? shown : undefined);
  const summary = summaryOf(page);
  const availability = availabilityOf(
    textOf(offer.availability, '@id') ?? meta.get('product:availability') ?? meta.get('og:availability'),
    summary,
  );
  const isProduct = price || product['@type'] || kind === 'product' || hasOwnCode(scope, page);
  if (!isProduct) return undefined;

  const image = textOf(product.image, 'url') ?? textOf(product.image, 'contentUrl') ?? meta.get('og:image');
  const brand =
    textOf(product.brand) ??
    meta.get('product:brand') ??
    meta.get('og:brand') ??
    summary.map((line) => LABELLED_BRAND.exec(line)?.[1]).find(Boolean);
  const sku = skuOf(scope, page, markup);
  return {
    name: textOf(product.name) ?? title,
    price: price?.amount,
    currency: price?.currency,
    sku: sku && ownCopy(sku),
    brand: brand && ownCopy(brand),
    availability,
    image: image && scope.absolute(image),
  };
}

/** The markup's price is preferred, unless it is a template's 0 or a former price that the page strikes out. */
function choosePrice(declared: (Price | undefined)[], shown: ShownPrices | undefined): Price | undefined {
  const isCurrent = (price: Price | undefined) => price?.amount && !shown?.former.includes(price.amount);
  const price = declared.find(isCurrent) ?? shown?.current ?? declared.find(Boolean);
  if (!price) return undefined;
  const currencies = [price, ...declared, shown?.current].flatMap((one) => one?.currency ?? []);
  return { amount: price.amount, currency: currencies.find(isCurrencyCode) ?? currencies.at(0) };
}

/** The short lines that a shopper sees below the title. */
function summaryOf({ blocks, title }: PageAnalysis): string[] {
  return blocks
    .slice(title + 1, title + 1 + SUMMARY_BLOCKS)
    .filter(({ words, hints, isInAppendix }) => words <= 12 && !(hints & (BOILERPLATE | HINTS.hidden)) && !isInAppendix)
    .map(({ text }) => text);
}

function availabilityOf(declared: string | undefined, summary: string[]): string | undefined {
  const letters = shortName(declared ?? '')
    .replace(/[^a-z]/gi, '')
    .toLowerCase();
  const known = AVAILABILITIES.find((name) => name.toLowerCase() === letters);
  if (known) return known;
  const line = [declared ?? '', ...summary].find((text) => SAYS_OUT_OF_STOCK.test(text) || SAYS_IN_STOCK.test(text));
  if (line === undefined) return undefined;
  return SAYS_OUT_OF_STOCK.test(line) ? 'OutOfStock' : 'InStock';
}
