import { htmlToText } from './index.js';

test.each([
  ['Salt &amp; pepper&nbsp;&#8211; 1 < 2', 'Salt & pepper – 1 < 2'],
  ['<p>One <b>t</b>wo<br>three</p><script>no</script><ul><li>a<li>b</ul>', 'One two\nthree\n\na\nb'],
  ['<table><tr><td><p>a<td>b<tr><td>c<td>d</table><pre> x\n  y</pre>', 'a\tb\nc\td\n\n x\n  y'],
  ['&lt;b&gt; is a tag', '<b> is a tag'],
  ['{"a": 1}', '{"a": 1}'],
  ['', ''],
])('%j', (html, text) => {
  expect(htmlToText(html)).toBe(text);
});
