import { Response } from '../messages/response.js';

const page = new Response('http://a.test/', { body: '<a href="/b"></a>' });

test.each([
  [() => page.followAll({ css: 'a.next' }), 'Write response.followAll(response.css("a.next"), options).'],
  [() => page.followAll({ xpath: '//a' }), 'response.xpath("//a")'],
  [() => page.followAll({ urls: [] }), 'followAll(urls, options)'],
  [() => page.followAll(page.css('a').at(0)), 'or follow() for one'],
  [() => page.followAll(undefined), 'takes a list of links'],
  [() => page.follow({ css: 'a' }), 'Write response.follow(response.css("a"), options).'],
  [() => page.follow(['/b']), 'For a list, use followAll().'],
])('%s is refused with the fix', (follow, fix) => {
  expect(follow).toThrow(fix);
});

test('follow takes options beside the url only from code, never from data', () => {
  const callback = () => {};
  expect(page.follow({ url: '/b', callback, priority: 2 })).toMatchObject({
    url: 'http://a.test/b',
    callback,
    priority: 2,
  });
  expect(page.follow({ url: '/b', callback: 'x', method: 'DELETE' }).method).toBe('GET');
});
