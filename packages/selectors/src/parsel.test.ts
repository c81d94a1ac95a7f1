import { describeWith, runPython } from '@dragline/testing';
import { Random } from '@dragline/testing/random';
import { randomCss, randomDocument, randomXPath } from '@dragline/testing/random-queries';
import { Selector } from './index.js';

const ORACLE = `
import json, sys
from parsel import Selector

def answer(page, language, query):
    try:
        return getattr(page, language)(query).getall()
    except Exception:
        return 'error'

answers = []
for group in json.load(sys.stdin):
    page = Selector(group['text'], type=group['type'], namespaces=group.get('namespaces'))
    if group.get('removeNamespaces'): page.remove_namespaces()
    if group.get('drop'): page.css(group['drop']).drop()
    answers.append([answer(page, language, query) for language, query in group['queries']])
json.dump(answers, sys.stdout)
`;

/** The spellings in which the two differ on purpose. */
const RESPELT = { nan: 'NaN', inf: 'Infinity', '-inf': '-Infinity', '-0.0': '0.0' };
const respell = (value) =>
  RESPELT[value] ?? value.replace(/&#x(\w+);/g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));

/** The queries that parsel answers differently, and how many of all have any result. */
async function compare(groups) {
  const answers = await runPython(ORACLE, groups);
  const differences = [];
  let total = 0;
  let withResults = 0;
  for (const [index, { text, type, namespaces, removeNamespaces, drop, queries }] of groups.entries()) {
    const page = new Selector(text, { type, namespaces });
    if (removeNamespaces) page.removeNamespaces();
    if (drop) page.css(drop).drop();
    for (const [at, [language, query]] of queries.entries()) {
      const theirs = answers[index][at];
      const wanted = Array.isArray(theirs) ? theirs.map((value) => respell(value)) : theirs;
      let got;
      try {
        got = page[language](query).getAll();
      } catch (error) {
        got = error.code === 'INVALID_QUERY' ? 'error' : String(error);
      }
      total++;
      if (got.length > 0) withResults++;
      if (JSON.stringify(got) !== JSON.stringify(wanted)) differences.push({ query, got, wanted, text });
    }
  }
  return { differences: differences.slice(0, 5), total, withResults };
}

/** One query a line, or several with ` ; ` between them. */
const queries = (language, text) =>
  text.split(/\n| ; /).flatMap((line) => (line.trim() ? [[language, line.trim()]] : []));

const SHOP = `<html lang="en-GB"><head><title> Tea  &amp; cake </title><script>if (a < b) go("&amp;")</script></head><body>
<h1 id="top" class="big  title">Shop <small>est. 1999</small></h1><!-- sale -->
<ul id="items"><li class="item new" data-price="3.50"><a href="/a?x=1&amp;y=2">Assam</a></li>
<li class="item" data-price="12"><a href="http://b.example/b.PDF" rel="no follow">Bancha</a> <b>!</b></li>
<li class="item-old" data-price="n/a" lang="fr">Café\u00A0crème 😀</li><li><!--none--></li></ul>
<table><tr><th>Size</th><td>1</td></tr><tr><th>Weight</th><td>2.5</td></tr></table>
<dl><dt>A</dt><dd>1</dd><dd>2</dd><dt>B</dt><dd>1</dd></dl><p>x<br>y<img src="i.png" alt="hi"></p>
<form><input name="c" type="checkbox" checked="checked"><input name="d" type="text" disabled="disabled">
<fieldset disabled="disabled"><input name="e" type="text"></fieldset>
<select name="s"><option value="1">one</option><option value="2" selected="selected">two</option></select></form>
<div class="a:b" id="1st">div</div></body></html>`;

const SHOP_XPATH = String.raw`
  //title/text() ; //script/text() ; //script ; //h1 ; //comment() ; //p ; //p/node() ; //a/@href ; //img/@* ; /html/@lang
  //li[1] ; //li[last()] ; //li[last()-1]/text() ; (//li)[position()>2] ; //li[a][2]/a/text() ; //li[2][a]/@class ; //li[1.5]
  //li[not(* | text())] ; //li[@data-price>4]/@class ; //li[@data-price!=12]/@class ; //li[@data-price=3.5]/@class ; //li[0]
  //table/tr/td/text() ; //table/tr[2]/th ; //tr[1]/td ; //th[.="Weight"]/following-sibling::td/text() ; //table//td
  //dd[preceding-sibling::dt[1]="A"] ; //dd[count(preceding-sibling::dt)=2] ; //dt[2]/preceding::dd[1] ; //b/../@class
  //b/ancestor::*[2]/@id ; //b/ancestor-or-self::*[1] ; (//b/ancestor::*)[1]/@lang ; //small/following::a[1]/text()
  //@data-price/parent::li/@class ; //a/@href/ancestor::ul/@id ; //dd[. = //td] ; //dd[. != //dd] ; //dd[. < //td]
  id("top items")/@id ; //dt | //dd | //dt ; head/title ; ./body/h1/small ; body//b ; self::html/@lang ; //div[div]
  count(//li) ; sum(//td) ; sum(//@data-price) ; string(//h1) ; normalize-space(//title) ; normalize-space(//li[3])
  string-length(//li[3]) ; substring(//li[3], 12) ; substring("12345", 1.5, 2.6) ; substring("12345", 0, 3)
  substring("12345", 0 div 0, 3) ; substring("12345", -42, 1 div 0) ; substring("12345", -1 div 0, 1 div 0)
  substring("12345", -3, 2) ; substring-before("a/b", "/") ; substring-after("a/b", "") ; substring-after("a", "x")
  translate("--aaa--", "abc-", "ABC") ; concat(1, "-", true(), //b) ; name(//*[@id]) ; name(//@lang) ; local-name(//no)
  1 div 0 ; -1 div 0 ; 0 div 0 ; 5 mod -2 ; -5 mod 2 ; 7 div 2 ; 1 - -1 ; 2*3+4 ; round(2.5) ; round(-2.5) ; floor(-1.1)
  ceiling(1.1) ; number(" 12 ") ; number("1a") ; number("") ; number("+1") ; number(true()) ; string(1.0) ; string(-0)
  string(0.5) ; string(1 div 0) ; boolean("") ; boolean("false") ; boolean(0) ; not(//no) ; 1 < 2 < 3 ; 3 > 2 > 1
  "1" = 1.0 ; true() = "x" ; //no = false() ; //no != //no ; 1 or 0 and 0 ; .5 + 1. ; //div[. = "div"] div 2 ; * * *
  //li[has-class("item")]/@class ; //li[has-class("new", "item")]/@class ; //*[has-class("title")]/@id
  //a[re:test(@href, "\.pdf$", "i")]/text() ; //a[re:test(@href, "\.pdf$")] ; //li[re:test(@class, "(?i)^ITEM\b-")]/@lang
  re:replace(//small, "(\d\d)(\d\d)", "", "\2$\1") ; re:replace("aAa", "a", "gi", "-") ; re:replace("aa", "a", "", "-")
  re:replace("ab", "(?P<x>a)", "g", "\g<x>\g<0>\g<1>0") ; string(re:match(//small, "\d+")) ; //dd[re:test(., "\A1\Z")]
  set:difference(//li, //li[a])/@lang ; set:intersection(//li, //*[@lang])/@lang ; set:distinct(//dd) ; set:leading(//dd, //no)
  set:has-same-node(//dd, //dl/*) ; set:has-same-node(//dd, //dt) ; set:leading(//dl/*, //dt[2]) ; set:trailing(//dl/*, //dt[2])
  set:leading(//dd, //dt[2]) ; set:trailing(//dd, //dt)
  ///@data-price ; ////dt ; /////dt ; / //dt ; / /html/@lang ; //dl///dt ; .///dt ; (//dl)///dt ; count(///dd) ; //dt | ///b ; ///
  //li[position() mod2 = 0]/@class ; //li[@lang andnot(a)]/@class ; //li[@lang orb]/@class
  //li[ ; //li] ; // ; //a/@ ; nope() ; count() ; count(1) ; //a/nope::b ; "open ; $x ; //a[1]] ; 1 | 2 ; //a/string()
`;

const SHOP_CSS = String.raw`
  title::text ; h1 ::text ; h1 *::text ; h1::text ; H1 > SMALL ; a::attr(href) ; ul ::attr(class) ; #top::attr(id) ; img
  .item::attr(class) ; .item.new a ; .big.title::attr(id) ; li.item-old ; [data-price]::attr(data-price) ; [rel~=no]::text
  [class|=item]::attr(class) ; [href^=http]::text ; [href$=".PDF"]::text ; [href*='x=1']::text ; li[class!=item]::attr(class)
  [class^=""] ; li[class!=""]::attr(class) ; [ data-price = "12" ] b ; .a\:b ; #\31 st ; dt + dd ; dt ~ dt ; dt,dd ; dd , dt
  table > tr > td ; table td::text ; tr:nth-child(2) th ; li:nth-child(odd)::attr(class) ; li:nth-last-child(-n+2)
  dd:nth-of-type(2) ; dd:nth-last-of-type(3) ; dl > :first-child ; dl :last-child ; a:only-child ; b:only-of-type
  li:nth-child(0n+2) b ; li:nth-child(+3) ; li:nth-child(n) b ; li:empty ; :root::attr(lang) ; a:link::text ; a:hover
  :checked::attr(name) ; option:checked::text ; input:disabled::attr(name) ; input:enabled::attr(name) ; li:lang(fr)
  small:lang(en) ; li:not(.item) ; li:not([lang]):not(:empty) a ; li:contains(Assam) ; li:contains("assam") ; li:has(b)
  li:has(> a)::attr(class) ; dt:has(+ dd) ; dt:has(~ dt) ; :is(dt, th)::text ; :where(dt, th)::text ; :scope > head > title
  li /* note */ b ; ::attr(alt) ; *::attr(alt)
  a > ; a, ; a[ ; a[b= ; a:nope ; a::nope ; a::text b ; li:nth-child(x) ; . ; a:not( ; a["b"] ; //a ; a::attr ; a$
`;

const FEED = `<?xml version="1.0"?><?style href="a"?><!DOCTYPE feed [<!ELEMENT feed ANY>]>
<feed xmlns="urn:atom" xmlns:m="urn:media" xml:lang="en"><!--c--><entry id="1"><title>A &amp; <![CDATA[<b>]]> &#233;</title>
<m:thumb m:url="u" size="a
b"/><Link/></entry><entry xml:lang="de"><plain xmlns="">p</plain><x:thumb xmlns:x="urn:media"/><?pi data?></entry></feed>`;
const NAMESPACES = { a: 'urn:atom', media: 'urn:media' };
const FEED_XPATH = `
  //entry ; //a:entry/@id ; //a:title/text() ; //a:title ; //media:thumb/@size ; count(//media:*) ; //@media:url ; //@url
  //plain/text() ; //a:link ; count(//a:Link) ; name(//media:thumb) ; local-name(//media:thumb) ; namespace-uri(/*)
  //*[local-name()="title"]/text() ; count(/*/@*) ; //@xml:lang ; count(//*[lang("de")]) ; //comment() ; //nope:x
  //processing-instruction() ; string(//processing-instruction("pi")) ; name(/node()[1]) ; string(/*/namespace::m)
`;

describeWith(['python3-scrapy'], 'parsel agrees', () => {
  test('on written queries', async () => {
    const feedCss = queries(
      'css',
      'entry ; a|title::text ; media|thumb::attr(size) ; [media|url]::attr(size) ; nope|x',
    );
    const plain = queries(
      'xpath',
      '//entry[2] ; //thumb/@url ; //@lang ; /feed/entry/title/text() ; count(//@*) ; name(//thumb)',
    );
    const { differences, total } = await compare([
      { text: SHOP, type: 'html', queries: [...queries('xpath', SHOP_XPATH), ...queries('css', SHOP_CSS)] },
      { text: FEED, type: 'xml', namespaces: NAMESPACES, queries: [...queries('xpath', FEED_XPATH), ...feedCss] },
      { text: FEED, type: 'xml', removeNamespaces: true, queries: plain },
    ]);
    expect(differences).toEqual([]);
    expect(total).toBeGreaterThan(250);
  });

  test.each([
    ['xpath', randomXPath],
    ['css', randomCss],
  ])('on generated %s queries, also after drop()', async (language, generate) => {
    const random = new Random();
    const groups = Array.from({ length: 30 }, (_, index) => ({
      text: randomDocument(random),
      type: index % 3 === 0 ? 'xml' : 'html',
      drop: index % 3 === 1 ? random.pick(['em', 'span, .a', 'div > *']) : undefined,
      queries: random.some(100, 100, () => [language, generate(random)]),
    }));
    const { differences, total, withResults } = await compare(groups);
    expect(differences).toEqual([]);
    expect(withResults).toBeGreaterThan(total / 3);
  });
});
