import fc from 'fast-check';
import { parsePrice } from '../index.js';

test.each([
  ['Now 1.299,50 €', 1299.5, 'EUR'],
  ['$1,299', 1299, '$'],
  ['$25 CAD', 25, 'CAD'],
  ['R$ 7,5', 7.5, 'BRL'],
  ["CHF 2'450.–", 2450, 'CHF'],
  ['Rs. 1,23,456', 123456, 'Rs'],
  ['2\u00a0400 руб.', 2400, 'RUB'],
  ['19€ 90', 19.9, 'EUR'],
  ['KWD 1.250', 1.25, 'KWD'],
  ['0.125', 0.125, undefined],
  ['£.99', 0.99, 'GBP'],
  ['-£5', -5, 'GBP'],
  ['20% off: 2 for £15', 15, 'GBP'],
  ['10 – 20 zł', 10, 'PLN'],
  ['１，２００円', 1200, 'JPY'],
  ['Free', 0, undefined],
])('%s', (text, amount, currency) => {
  expect(parsePrice(text)).toEqual({ amount, currency });
});

test.each(['', 'Call us', '50%', undefined])('%j is no price', (text) => {
  expect(parsePrice(text)).toBeUndefined();
});

test('reads what Intl writes', () => {
  const locales = fc.constantFrom(
    'en-US',
    'en-IN',
    'de-DE',
    'de-CH',
    'fr-FR',
    'pt-BR',
    'sv-SE',
    'ru-RU',
    'ar-EG',
    'fa-IR',
  );
  fc.assert(
    fc.property(locales, fc.nat(), (locale, cents) => {
      const text = (cents / 100).toLocaleString(locale, { style: 'currency', currency: 'EUR' });
      expect(parsePrice(text)).toEqual({ amount: cents / 100, currency: 'EUR' });
    }),
  );
});
