import { join } from 'node:path';
import { describeWith, serve } from '@dragline/testing';
import { chromiumPage } from '@dragline/testing/chromium';
import { describeWithData, readFiles, unpackDataSet } from '@dragline/testing/data-sets';
import { Random } from '@dragline/testing/random';
import { decode, encodingNamed, percentEncode } from './codecs.js';
import { detectEncoding } from './encoding.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const encode = (text, encoding) =>
  bytes(
    percentEncode(text, encoding, '%').replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
  );

test.each([
  ['a byte order mark beats the header', '\xef\xbb\xbf<p>', 'text/html; charset=cp1251', 'utf-8'],
  ['the header beats a meta', '<meta charset=gbk>', 'text/html; Charset="KOI8-R"', 'koi8-r'],
  ['a meta counts alone', '<meta charset=gbk>', 'text/html', 'gbk'],
  ['a meta counts with no header at all', '\n<html><meta charset=gbk>', '', 'gbk'],
  ['an unknown label is passed over', '<meta charset=gbk>', 'text/html; charset=none', 'gbk'],
  ['a late meta counts', `<script>${'x'.repeat(5000)}</script><meta charset=gbk>`, 'text/html', 'gbk'],
  [
    'a meta that spans the first stretch counts',
    `${' '.repeat(999)}<meta charset=iso-8859-15>`,
    'text/html',
    'iso-8859-15',
  ],
  ['a meta in a comment does not', '<!-- <meta charset=gbk> -->', 'text/html', 'utf-8'],
  ['a meta in JSON does not', '{"html": "<meta charset=gbk>"}', '', 'utf-8'],
  ['a meta in a feed does not', '<rss><meta charset="gbk"/></rss>', 'application/rss+xml', 'utf-8'],
  ['an XML declaration counts', '<?xml version="1.0" encoding="Shift_JIS"?><r/>', 'text/xml', 'shift_jis'],
  ['a declaration of UTF-16 in ASCII is wrong', '<?xml version="1.0" encoding="UTF-16"?><r/>', '', 'utf-8'],
  ['labels mean what browsers take them for', '\x80', 'text/html; charset=iso-8859-1', 'windows-1252'],
  ['JSON in UTF-8 beats the header', '{"a": "caf\xc3\xa9"}', 'application/json; charset=ISO-8859-1', 'utf-8'],
  ['so does JSON under another type', 'cb(["\xe8\xa1\xa8"])', 'text/html; charset=gbk', 'utf-8'],
  ['a page in UTF-8 does not', '<p>caf\xc3\xa9', 'text/html; charset=ISO-8859-1', 'windows-1252'],
  ['nor does GBK that passes for UTF-8', '["\xc5\xae"]', 'application/json; charset=gbk', 'gbk'],
  ['a label that browsers lack beats a guess', 'caf\x82', 'text/csv; charset=cp850', 'cp850'],
  ['but does not beat UTF-8', '<?xml version="1.0" encoding="latin-1"?>caf\xc3\xa9', '', 'utf-8'],
  ['the mark of UTF-32 is not that of UTF-16', '\xff\xfe\0\0<\0\0\0', '', 'utf-32le'],
  ['UTF-16 needs no mark', '[\x001\x00]\x00', 'application/json; charset=utf-8', 'utf-16le'],
  ['UTF-16 may be big-endian', '\x00[\x001\x00]', 'text/plain; charset=utf-16', 'utf-16be'],
  ['a stray zero is not UTF-16', '<p>one\0 two three</p>', '', 'utf-8'],
  ['UTF-8 may be cut short', 'caf\xc3\xa9 cr\xc3\xa8me \xe2\x82', '', 'utf-8'],
  ['the first accent may come late', `${'plain,'.repeat(50_000)}caf\xe9`, 'text/csv', 'windows-1252'],
])('%s', (_, body, contentType, encoding) => {
  expect(detectEncoding(bytes(body), contentType)).toBe(encoding);
});

const UNDECLARED = {
  'windows-1252': [
    ...'café|à|£5|€€€|Größe|ÄÖÜ äöüß|São Paulo,ação|Åse Ødegård|¿qué?|ÉCOLE ÉTÉ|Það þýðir|l’été…|œuvre cœur'.split('|'),
    ...'20 °C, 5 m², ½|µg/m³|nº 5, 1ª|©2020 Acme®|«oui»|naïve — “quoted”|Jyväskylä, Hämeenlinna'.split('|'),
    ...'Città|Niño|dinner à la carte|Price:\u00a0£10|10 ± 2|Perché è così'.split('|'),
    'Zoë,Zürich,Málaga,Besançon,Tromsø,Göteborg;'.repeat(30),
  ],
  'iso-8859-2': ['Árvíztűrő tükörfúrógép', 'Zażółć gęślą jaźń'],
  ibm866: ['Привет, мир!'],
  'windows-1250': ['Wrocław,Łódź,Gdańsk', 'Příliš žluťoučký kůň úpěl ďábelské ódy'],
  'windows-1251': ['Москва', 'Чайник;Кружка;Ложка', 'Привет, мир! Это проверка кодировки текста.'],
  'koi8-r': ['Привет, мир! Это проверка кодировки текста.'],
  'windows-1253': ['Η Αθήνα είναι η πρωτεύουσα της Ελλάδας'],
  'windows-1256': ['القاهرة هي عاصمة جمهورية مصر العربية'],
  shift_jis: ['山田太郎,東京都', 'テスト'],
  'euc-jp': ['これは日本語のテキストです。', 'ソケットをバインドできません'],
  gbk: ['这是一个中文的测试文本，我们在这里。'],
  big5: ['這是一個中文的測試文本，我們在這裡。'],
  'euc-kr': ['이것은 한국어 텍스트입니다. 서울은 대한민국의 수도이다.'],
};

test.each(Object.entries(UNDECLARED))('undeclared %s is read right', (encoding, samples) => {
  const texts = samples.map((sample) => `{"name": "${sample}"}`);
  const bodies = texts.map((text) => encode(text, encoding));
  expect(bodies.map((body) => decode(body, detectEncoding(body)))).toEqual(texts);
});

/** A shop's notice, after the encodings that its language was written in. */
const NOTICES = `
windows-1251 koi8-r ibm866 iso-8859-5: Наш магазин открыт каждый день с девяти утра. Доставка по городу бесплатная, а товар можно вернуть в течение двух недель.
windows-1251 koi8-u: Наша крамниця відчинена щодня з дев'ятої ранку. Доставка містом є безкоштовною, а її вартість до інших міст залежить від ваги.
iso-8859-2 windows-1250: Üzletünk minden hétköznap reggel kilenctől várja a vevőket. A kiszállítás egyszerű és ingyenes, a termékek két héten belül visszaküldhetők.
iso-8859-2 windows-1250: Nasz sklep jest otwarty codziennie od dziewiątej. Przesyłka na terenie miasta jest bezpłatna, a towar można zwrócić w ciągu dwóch tygodni, jeśli się nie spodoba.
windows-1250: Náš obchod je otevřený každý všední den od devíti hodin. Doručení po městě je zdarma a zboží můžete vrátit do čtrnácti dnů.
windows-1254: Mağazamız her gün sabah dokuzda açılır. Şehir içi teslimat ücretsizdir ve aldığınız ürünü iki hafta içinde değiştirebilirsiniz.
windows-1257: Mūsų parduotuvė dirba kasdien nuo devintos valandos. Pristatymas mieste yra nemokamas, o prekę galima grąžinti per dvi savaites.
windows-1257: Mūsu veikals ir atvērts katru dienu no deviņiem rītā. Piegāde pilsētā ir bez maksas, un preci var atdot atpakaļ divu nedēļu laikā.
windows-1253 iso-8859-7: Το κατάστημά μας είναι ανοιχτό κάθε μέρα από τις εννέα το πρωί. Η παράδοση στην πόλη είναι δωρεάν. Άλλες περιοχές χρεώνονται με το βάρος.
windows-1255: החנות שלנו פתוחה בכל יום מתשע בבוקר. המשלוח בתוך העיר הוא ללא תשלום, ואפשר להחזיר את המוצר בתוך שבועיים.
windows-1256 iso-8859-6: متجرنا مفتوح كل يوم من الساعة التاسعة صباحا. التوصيل داخل المدينة مجاني ويمكن إرجاع المنتج خلال أسبوعين من تاريخ الشراء.
windows-874: ร้านของเราเปิดทุกวันตั้งแต่เก้าโมงเช้า จัดส่งฟรีภายในเมือง และสามารถคืนสินค้าได้ภายในสองสัปดาห์
windows-1252: Notre boutique est ouverte dès neuf heures. La livraison à domicile est offerte, et l’article peut être échangé pendant deux semaines.
shift_jis euc-jp: 当店は毎日朝九時から営業しています。市内への配達は無料で、商品は二週間以内であれば返品できます。
gbk: 本店每天上午九点开始营业。市内送货免费，商品可以在两个星期以内退换。
big5: 本店每天上午九點開始營業。市內送貨免費，商品可以在兩個星期以內退換。
euc-kr: 저희 가게는 매일 아침 아홉 시에 문을 엽니다. 시내 배송은 무료이며 상품은 이 주 안에 반품할 수 있습니다.`
  .trim()
  .split('\n')
  .flatMap((line) => {
    const [encodings, text] = line.split(': ');
    return encodings.split(' ').map((encoding) => ({ encoding, text }));
  });
const pageOf = (text) => `<title>Shop</title><script>${'var menu = [];'.repeat(20)}</script><p>${text}</p>`;

test.each(NOTICES)('$encoding is found after a long script, and beside UTF-8', ({ encoding, text }) => {
  const start = Buffer.from(`<title>© Shop</title><script>${'var menu = [];'.repeat(9000)}</script>`);
  const body = Buffer.concat([start, encode(pageOf(text), encoding)]);
  expect(decode(body, detectEncoding(body))).toContain(text);
});

test.each(NOTICES.slice(-5))(
  '$encoding is found although a headline ends in half a character',
  ({ encoding, text }) => {
    const headline = encode(`<h1>${text.slice(0, 6)}`, encoding).subarray(0, -1);
    const body = Buffer.concat([headline, encode(`...</h1>${pageOf(text)}`, encoding)]);
    expect(detectEncoding(body)).toBe(encoding);
  },
);

test('any bytes get an encoding that browsers know', () => {
  const random = new Random();
  for (let round = 0; round < 200; round++) {
    const body = Buffer.from(random.some(1, 40, () => random.below(random.pick([128, 256]))));
    expect(encodingNamed(detectEncoding(body))).not.toBeNull();
  }
});

describeWith(['chromium'], 'against Chromium', () => {
  test('undeclared pages give the same text', async () => {
    const bodies = NOTICES.map(({ encoding, text }) => encode(pageOf(text), encoding));
    const proxy = await serve(({ url }, response) => {
      response.writeHead(200, { 'Content-Type': 'text/html' }).end(bodies[url.split('/').at(-1)]);
    });
    const page = await chromiumPage(proxy.url);
    const misread = [];
    for (const [index, body] of bodies.entries()) {
      await page.goto(`http://shop.test/${index}`);
      const text = await page.textContent('p');
      if (text === NOTICES[index].text) expect(decode(body, detectEncoding(body, 'text/html'))).toBe(pageOf(text));
      else misread.push(text);
    }
    // Chromium too is only guessing.
    expect(misread.length).toBeLessThan(NOTICES.length / 5);
  }, 240_000);
});

describeWithData('html5lib', 'the encoding tests of html5lib', () => {
  test('pass', () => {
    const cases = readFiles(join(unpackDataSet('html5lib'), 'encoding'), '.dat').flatMap(({ body }) =>
      body
        .toString('latin1')
        .split(/^#data\n/m)
        .slice(1)
        .map((text) => text.split(/\n?#encoding\n/)),
    );
    const differing = cases.filter(([data, label]) => {
      // The tests expect windows-1252 where nothing is declared. A high byte keeps ASCII from passing for UTF-8.
      const body = bytes(/[\x80-\xff]/.test(data) ? data : `${data} caf\xe9`);
      return detectEncoding(body, 'text/html') !== encodingNamed(label.trim());
    });
    expect([cases.length, differing]).toEqual([82, []]);
  });
});
