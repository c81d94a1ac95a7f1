/** The signs and words of currencies, by ISO 4217 code. Those that many currencies share are in {@link SHARED_SIGNS}. */
const SIGNS = {
  AED: 'د.إ درهم',
  AMD: '֏',
  AUD: 'A$ AU$',
  AZN: '₼',
  BDT: '৳',
  BGN: 'лв',
  BRL: 'R$',
  CAD: 'C$ CA$ CDN$ Can$',
  CHF: 'SFr',
  CLP: 'CL$',
  CNY: 'CN¥ RMB',
  CRC: '₡',
  CZK: 'Kč',
  EGP: 'E£ جنيه',
  EUR: '€ euro euros',
  GBP: '£ ￡',
  GEL: '₾',
  GHS: '₵',
  HKD: 'HK$',
  HRK: 'kn',
  HUF: 'Ft',
  IDR: 'Rp',
  ILS: '₪',
  INR: '₹',
  JPY: '円 JP¥',
  KES: 'KSh',
  KRW: '₩ 원',
  KZT: '₸ тг',
  MNT: '₮',
  MXN: 'MX$ Mex$',
  MYR: 'RM',
  NGN: '₦',
  NZD: 'NZ$',
  PEN: 'S/',
  PHP: '₱',
  PLN: 'zł',
  PYG: '₲',
  RON: 'lei',
  RSD: 'дин',
  RUB: '₽ руб рублей р',
  SGD: 'S$ SG$',
  THB: '฿ บาท',
  TRY: '₺ TL',
  TWD: 'NT$',
  UAH: '₴ грн',
  USD: 'US$ U$S',
  VND: '₫ đ VNĐ',
};

/** These stay as written, as only the site can tell which dollar, crown or rupee it means. */
const SHARED_SIGNS = '$ ＄ ¥ ￥ 元 kr Rs ₨ R ريال تومان ﷼'.split(' ');

const isoCodes = Intl.supportedValuesOf('currency');

const CURRENCIES = new Map<string, string>([
  ...SHARED_SIGNS.map((sign) => [sign.toLowerCase(), sign] as const),
  ...Object.entries(SIGNS).flatMap(([code, signs]) =>
    signs.split(' ').map((sign) => [sign.toLowerCase(), code] as const),
  ),
]);

/** Codes that are safe to read in lower case. Others are words too: all, try, top, cup. */
const LOWER_CASE_CODES = /^(?:usd|eur|gbp|chf|pln|czk|sek|nok|dkk|rub|uah|ron|huf)$/i;

/** Units of measure that differ from a currency's sign only in their case. */
const UNITS = /^(?:ft|r|rm|kN|tl)$/;

/** The currency that a sign, a word or a code stands for. */
export function currencyOf(written: string): string | undefined {
  if (UNITS.test(written)) return undefined;
  const isCode = isoCodes.includes(written) || LOWER_CASE_CODES.test(written);
  return isCode ? written.toUpperCase() : CURRENCIES.get(written.toLowerCase());
}

export function isCurrencyCode(currency: string): boolean {
  return isoCodes.includes(currency);
}
