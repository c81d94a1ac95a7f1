import type { DeclaredMetadata } from '../content/declared.js';
import { comparable } from '../nodes.js';
import { isObject, type SchemaObject, type SchemaValue, textOf, valuesOf } from '../structured/values.js';
import { currencyOf } from './currencies.js';
import { type Price, parsePrice } from './parse-price.js';

/** The page's own product and its offer, in schema.org's terms. Either is empty if the markup has none. */
export interface Markup {
  readonly product: SchemaObject;
  readonly offer: SchemaObject;
}

const objectsOf = (value: SchemaValue | undefined) => valuesOf(value).filter(isObject);

/** What tells the page's own product and offer from the others in its markup. */
interface Clues {
  readonly title: string | undefined;
  readonly url: URL | undefined;
  readonly shownAmount: number | undefined;
}

/** Finds the page's own product and offer in its structured data. */
export function readMarkup(declared: DeclaredMetadata, { title, url, shownAmount }: Clues): Markup {
  const products = declared.graph.find('Product');
  const own = ownProducts(products, [title ?? '', ...declared.titles]);
  // A theme and a plugin often each describe part of the product, so they are merged. The first wins a conflict.
  const product: SchemaObject = Object.fromEntries(own.toReversed().flatMap(Object.entries));
  const offers = products.length === 0 ? declared.graph.find('Offer').slice(0, 1) : own.flatMap(offersOf);
  const priced = offers.filter((offer) => priceOfOffer(offer)?.amount);
  // Of several offers, the page's own is the one that the URL names, or one at the price shown, or one in stock.
  const named = url?.search ? priced.find((offer) => offer.url === url.href) : undefined;
  const asShown = priced.filter((offer) => priceOfOffer(offer)?.amount === shownAmount);
  const likely = asShown.length > 0 ? asShown : priced;
  const available = likely.find((offer) => textOf(offer.availability)?.endsWith('InStock'));
  return { product, offer: named ?? available ?? likely[0] ?? offers[0] ?? {} };
}

/** The products that the page is about, as opposed to those that it recommends or lists. */
function ownProducts(products: SchemaObject[], titles: string[]): SchemaObject[] {
  const nameOf = (product: SchemaObject) => comparable(textOf(product.name)?.slice(0, 500) ?? '');
  const wanted = titles.map((title) => comparable(title.slice(0, 500))).filter(Boolean);
  const isInTitle = (name: string) => name !== '' && wanted.some((title) => title.includes(name));
  const names = [...new Set(products.map(nameOf))];
  const isListing = names.length > 2 && !products[0].hasVariant;
  const namedInTitle = names.find((one) => wanted.includes(one)) ?? names.find(isInTitle);
  const name = namedInTitle ?? (isListing ? undefined : names[0]);
  return products.filter((product) => nameOf(product) === name);
}

function offersOf(product: SchemaObject): SchemaObject[] {
  const offers = [product, ...objectsOf(product.hasVariant)].flatMap((one) => objectsOf(one.offers));
  // Microdata often has the price directly on the product.
  return [...offers.flatMap((offer) => [offer, ...objectsOf(offer.offers)]), ...(product.price ? [product] : [])];
}

/** An offer's current price, which is not a list price. */
export function priceOfOffer(offer: SchemaObject): Price | undefined {
  const isCurrent = ({ priceType }: SchemaObject) => !/List|Strikethrough|MSRP/.test(textOf(priceType) ?? '');
  const specification = objectsOf(offer.priceSpecification).find(isCurrent);
  const [amount] = [offer.price, offer.lowPrice, specification?.price]
    .flatMap(valuesOf)
    .filter((value) => value !== '');
  return declaredPrice(amount, textOf(offer.priceCurrency ?? specification?.priceCurrency));
}

/** The price in a page's Open Graph properties, with a sale price preferred. */
export function priceOfMeta(meta: DeclaredMetadata['meta']): Price | undefined {
  const prefix = ['product:sale_price', 'product:price', 'og:price'].find((name) => meta.has(`${name}:amount`));
  return prefix
    ? declaredPrice(meta.get(`${prefix}:amount`), meta.get(`${prefix}:currency`))
    : declaredPrice(meta.get('og:price'));
}

/** In the countries of these currencies, a point is never a thousands separator. */
const POINT_IS_DECIMAL = /^(?:USD|GBP|CAD|AUD|NZD|INR|CHF|BHD|JOD|KWD|OMR|TND)$/;

/** The standards ask for a plain decimal, but pages also write the price as they show it. */
function declaredPrice(value: SchemaValue | undefined, writtenCurrency = ''): Price | undefined {
  const currency = currencyOf(writtenCurrency.toUpperCase());
  if (typeof value === 'number') return { amount: value, currency };
  const text = textOf(value) ?? '';
  if (POINT_IS_DECIMAL.test(currency ?? '') && /^\d+\.\d+$/.test(text)) return { amount: Number(text), currency };
  const price = parsePrice(text);
  return price && { amount: price.amount, currency: currency ?? price.currency };
}
