import { Response } from '@dragline/core';
import { LinkExtractor } from './link-extractor.js';

const PAGE = `
  <nav><a href="/a">Home <b>page</b></a><a href=" b?y=2&x=1#top " rel="noopener,NoFollow">Next</a></nav>
  <p><a href="/a">Again</a><a href="b?x=1&y=2#top">Same</a><a name="none">Anchor</a>
  <a href="//sub.other.test:81/c">Other</a><a href="report.PDF?v=1">Report</a><a href="mailto:x@a.test">Mail</a>
  <a href="http://[bad">Bad</a><a href="javascript:go('/js')">Script</a><img src="i.png"><area href="/map">`;

const page = (body = PAGE, options = {}) => new Response('http://a.test/dir/', { body, ...options });
const urls = (options, response = page()) =>
  new LinkExtractor(options).extractLinks(response).map(({ url }) => url.replace('http://a.test', ''));

const [A, B, OTHER] = ['/a', '/dir/b?y=2&x=1#top', 'http://sub.other.test:81/c'];

test('a link has its URL, text, fragment and nofollow', () => {
  expect(new LinkExtractor().extractLinks(page()).slice(0, 2)).toEqual([
    { url: 'http://a.test/a', text: 'Home page', fragment: '', nofollow: false },
    { url: `http://a.test${B}`, text: 'Next', fragment: 'top', nofollow: true },
  ]);
});

test.each([
  [{}, [A, B, OTHER, '/map']],
  [{ allow: [/\/A$/gi, 'map'] }, [A, '/map']],
  [{ allow: 'a\\.test', deny: /\?|map/ }, [A]],
  [{ allowDomains: 'OTHER.test' }, [OTHER]],
  [{ allowDomains: ['ther.test', 'other.test:82', 'a.test:80'] }, [A, B, '/map']],
  [{ denyDomains: 'a.test' }, [OTHER]],
  [{ denyExtensions: [], allow: 'report' }, ['/dir/report.PDF?v=1']],
  [{ restrictCss: 'nav' }, [A, B]],
  [{ restrictCss: 'area', restrictXpaths: '//a[. = "Other"]' }, [OTHER, '/map']],
  [{ restrictCss: '.absent' }, []],
  [{ restrictText: /again/i }, [A]],
  [{ tags: 'img', attrs: 'src', denyExtensions: '.gif' }, ['/dir/i.png']],
  [{ canonicalize: true, allow: 'b\\?' }, ['/dir/b?x=1&y=2']],
  [{ unique: false, allow: '/a$' }, [A, A]],
  [{ processValue: (url) => /go\('(.*)'\)/.exec(url)?.[1] }, ['/js']],
])('%p', (options, expected) => {
  expect(urls(options)).toEqual(expected);
});

test("links heed <base> and the page's encoding", () => {
  const body = Buffer.from('<base href="/base/"><a href="\xe9?q=\xe9">', 'latin1');
  expect(urls({}, page(body, { encoding: 'latin1' }))).toEqual(['/base/%C3%A9?q=%E9']);
});

test('matches() applies the filters to one URL', () => {
  const extractor = new LinkExtractor({ allow: /item/g, allowDomains: 'bücher.test' });
  const tried = ['http://bücher.test/item', 'http://bücher.test/item', 'http://bücher.test/item.zip', 'item'];
  expect(tried.map((url) => extractor.matches(url))).toEqual([true, true, false, false]);
});

test.each([
  [{ restrict_xpaths: '//a' }, 'Did you mean "restrictXpaths"?'],
  [{ allow: '(' }, 'A pattern in allow cannot be used'],
  [{ allowDomains: 'https://a.test/' }, 'is not a domain'],
])('%p is refused', (options, message) => {
  expect(() => new LinkExtractor(options)).toThrow(message);
});

test.each([
  [{ allow: '(?i)/SHOP/(?P<city>\\p{L}+)\\Z' }, true],
  [{ allow: /münchen\.test\/shop\/köln/ }, true],
  [{ allow: 'k%C3%B6ln' }, true],
  [{ allow: '\\Ashop' }, false],
  [{ deny: 'köln' }, false],
])('%o is read as re() reads it, on the URL as sent and as shown', (options, expected) => {
  expect(new LinkExtractor(options).matches('http://münchen.test/shop/köln')).toBe(expected);
});
