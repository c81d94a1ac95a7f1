import { requestTarget } from './request-target.js';

test.each([
  ['http://a', '/'],
  ['https://me:p%2Fw@[::1]:8443/a?b#c?d', '/a?b'],
  ['http://a/x|y^z?x|y^z', '/x%7Cy%5Ez?x|y^z'],
  ['http://a/%7c%FF%zz?', '/%7c%FF%zz?'],
  ['http://a//b|#?', '//b%7C'],
])('%s is asked for as %s', (url, target) => {
  expect(requestTarget(new URL(url).href)).toBe(target);
});
