import { ATTRIBUTE } from '@dragline/selectors/internal';
import type { PageAnalysis } from '../content/analyze-page.js';
import { HINTS } from '../content/hints.js';
import { attributeOf } from '../nodes.js';
import type { Scope } from '../page.js';
import { textOf } from '../structured/values.js';
import type { Markup } from './markup.js';

/** What shops call their own code for a product. */
const LABELS = [
  'sku|asin|(?:product|item|article|catalog(?:ue)?|stock) ?(?:code|number|no|id|#)|ref(?:erence)?',
  'art(?:ikel)?\\.?[- ]?(?:nr|nummer)|bestellnummer|réf(?:érence)?|code (?:produit|article)|referencia|referência',
  'c[oó]d(?:igo|ice)?(?: (?:de |do |del )?(?:produto|producto|prodotto|articolo))?|k[oó]d(?: produktu)?|šifra',
  'артикул|код(?: товара)?|商品(?:編號|编号|番号|コード)|品番|상품(?:번호|코드)|מק"ט|קוד מוצר',
];
const LABELLED_CODE = new RegExp(
  `(?<!\\p{L})(?:${LABELS.join('|')})(?!\\p{Ll}{2})[\\s.:：#\\u200e\\u200f]{1,8}((?=[a-z./_-]{0,20}\\d)[a-z\\d][\\w./-]{1,38}[a-z\\d])`,
  'giu',
);
const CODE_NAME = /sku|asin|(?:product|item|article)[-_]?(?:id|code|number)/i;
const BLOCKS_BEFORE_TITLE = 5;
const CODE = /^(?=.*\d)[\w./-]{3,40}$/;

/**
 * The shop's code for a product. The markup's comes first, unless shoppers never see it and are shown another that the
 * page's attributes confirm. The last resort is an id that the URL and the page share.
 */
export function skuOf(scope: Scope, page: PageAnalysis, { product, offer }: Markup): string | undefined {
  const declared = textOf(product.sku) ?? textOf(offer.sku);
  if (declared && CODE.test(declared) && page.blocks.some(({ text }) => text.includes(declared))) return declared;

  const labelled = labelledCodes(page);
  const { named, all } = codesInAttributes(scope);
  const confirmed = labelled.find((code) => named.has(code));
  if (confirmed || declared) return confirmed ?? declared;

  const inUrl = idsIn(scope.url);
  return (
    labelled.find((code) => inUrl.includes(code)) ??
    labelled[0] ??
    inUrl.findLast((id) => named.has(id)) ??
    page.declared.meta.get('product:retailer_item_id') ??
    inUrl.findLast((id) => id.length > 4 && all.has(id)) ??
    textOf(product.productID)?.replace(/^sku:/, '')
  );
}

/** Whether a code is both in the URL and under a label, as only that of the page's own product would be. */
export function hasOwnCode({ url }: Scope, page: PageAnalysis): boolean {
  const inUrl = idsIn(url);
  return inUrl.length > 0 && labelledCodes(page).some((code) => inUrl.includes(code));
}

function idsIn(url: URL | undefined): string[] {
  const rest = url ? url.pathname + url.search : '';
  return [...(rest.match(/\d{4,}/g) ?? []), ...(rest.match(/[A-Za-z\d]{8,}/g) ?? []).filter((id) => CODE.test(id))];
}

function labelledCodes({ blocks, title }: PageAnalysis): string[] {
  const own = blocks
    .slice(Math.max(0, title - BLOCKS_BEFORE_TITLE))
    .filter(({ hints, isInAppendix }) => !(hints & (HINTS.related | HINTS.footer)) && !isInAppendix);
  // A label and its value are often neighbouring blocks.
  const text = own.map((block) => block.text).join(' ');
  return [...text.matchAll(LABELLED_CODE)].map(([, code]) => code);
}

/** The attribute values that look like codes, and those of them that an attribute or a form field calls one. */
function codesInAttributes({ tree, node: root }: Scope): { all: Set<string>; named: Set<string> } {
  const all = new Set<string>();
  const named = new Set<string>();
  for (let node = root; node < tree.end(root); node++) {
    if (tree.kind(node) !== ATTRIBUTE) continue;
    const name = tree.name(node).local;
    const value = name === 'value' || name.startsWith('data-') ? tree.value(node) : '';
    if (!CODE.test(value)) continue;
    all.add(value);
    // A form field's value is labelled by the field's name, and a data attribute by its own.
    const label = name === 'value' ? attributeOf(tree, tree.parent(node), 'name') : name;
    if (CODE_NAME.test(label ?? '')) named.add(value);
  }
  return { all, named };
}
