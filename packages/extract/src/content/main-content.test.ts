import { Selector } from '@dragline/selectors';
import { mainContent } from '../index.js';

const prose = (topic) =>
  `The ${topic} is described here at some length, so that a reader learns what it does and why it matters.`;
const links = (...names) => `<ul>${names.map((name) => `<li><a href="/${name}">${name}</a>`).join('')}</ul>`;

/** A page with the usual furniture, all of which holds the word "noise". */
function site(content, { head = '', path = '/page' } = {}) {
  const html = `<html lang=en-GB><head><title>Tides | Coast News</title>${head}</head><body>
    <header><a href="/"><img src=noise.png></a><nav>${links('noise', 'more noise')}</nav></header>
    <div class="cookie-banner"><p>${prose('noise of cookies')}</p><button>Accept noise</button></div>
    ${content}
    <aside><h3>Popular noise</h3><p>${prose('noise in the sidebar')}</aside>
    <footer><p>© Coast News noise. All rights reserved.</footer>`;
  return { url: `http://coast.example${path}`, selector: new Selector(html) };
}

test('an article keeps its structure and loses what surrounds it', () => {
  const page = site(
    `<article><h1>Tides</h1><p>${prose('moon')}<figure><img src=moon.jpg alt=Moon></figure><p>${prose('sun')}
      <div class="share-buttons"><a href=/share>Share the noise</a></div>
      <h2>Height</h2><p>Short.<ul><li>Spring<li><a href=/neap>Neap</a></ul><p>${prose('wind')}</p>
      <section id=comments><h2>Comments</h2><p>${prose('noise of a reader')}</section></article>`,
    {
      head: '<meta name=author content="Coast desk"><meta property=article:published_time content=2024-03-05T10:00:00Z>',
    },
  );
  const before = page.selector.get();
  expect(mainContent(page)).toEqual({
    ...{ title: 'Tides', author: 'Coast desk', published: '2024-03-05T10:00:00Z', language: 'en-GB' },
    text: ['Tides', prose('moon'), prose('sun'), 'Height', 'Short.', 'Spring\nNeap', prose('wind')].join('\n\n'),
    markdown: [
      ...['# Tides', prose('moon'), '![Moon](http://coast.example/moon.jpg)', prose('sun'), '## Height', 'Short.'],
      ...['- Spring\n- [Neap](http://coast.example/neap)', prose('wind')],
    ].join('\n\n'),
  });
  expect(page.selector.get()).toBe(before);
});

test('a manual keeps its code, its tables and its repeated lines', () => {
  const entry = (name) =>
    `<h2>${name}</h2><p>${prose(name)}<p>New in version 2.<pre><span class=comment># Try it</span>\n${name}()</pre>`;
  const { markdown } = mainContent(
    site(
      `<main><h1>Tides</h1>${entry('rise')}${entry('fall')}<table><tr><th>Port<th>Height<tr><td>Brest<td>7</table></main>`,
    ),
  );
  expect(markdown.match(/New in version 2\.\n\n```\n# Try it\n\w+\(\)\n```/g)).toHaveLength(2);
  expect(markdown).toContain('| Brest | 7 |');
  expect(markdown).not.toContain('noise');
});

test('a document keeps a section whose heading sounds like an appendix, and its footnotes', () => {
  const body = Array.from({ length: 12 }, (_, at) => `<p>${prose(`tide ${at}`)}</p>`).join('');
  const { text } = mainContent(
    site(`<section><h1>Tides</h1>${body}<section id=recommended-settings><h2>Recommended settings</h2><pre>level = 2</pre>
      </section><aside class=footnote><p>[1] At Brest.</aside></section>`),
  );
  expect(text).toMatch(/Recommended settings\n\nlevel = 2\n\n\[1\] At Brest\.$/);
});

test('the comments of a thread are its content', () => {
  const posts = ['question', 'answer', 'thanks'].map((topic) => `<div class=comment><p>${prose(topic)}</div>`);
  const { text } = mainContent(site(`<main><h1>Tides</h1>${posts.join('')}</main>`, { path: '/threads/1' }));
  expect(text).toBe(['Tides', prose('question'), prose('answer'), prose('thanks')].join('\n\n'));
});

test('the links of a listing are its content', () => {
  const cards = Array.from(
    { length: 12 },
    (_, at) => `<li><h3><a href=/${at}>Tide table for port ${at}</a></h3><p>£${at}.50`,
  );
  const { text } = mainContent(site(`<main><h1>Tides</h1><ul>${cards.join('')}</ul></main>`));
  expect([text.match(/port \d+\n\n£/g).length, text.includes('noise')]).toEqual([12, false]);
});

test('a byline is read where nothing is declared', () => {
  const page = site(
    `<article><h1>Tides</h1><p class=byline>By Coast Desk on March 5, 2024<p>${prose('moon')}</article>`,
  );
  expect(mainContent(page)).toMatchObject({ author: 'Coast Desk', published: '2024-03-05' });
  expect(mainContent(site('<h1>Tides</h1><p>Filed by <a rel=author href=/desk>desk42</a>')).author).toBe('desk42');
});

test.each([
  ['', ''],
  ['Hello', 'Hello'],
  ['<nav><a href=/>Home</a></nav><h1>Hi</h1><p>One line.', 'Hi\n\nOne line.'],
])('the little that %j holds is kept', (html, text) => {
  expect(mainContent(new Selector(html)).text).toBe(text);
});
