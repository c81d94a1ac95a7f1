import { FormRequest, Response } from '@dragline/core';

const page = (body, options = {}) => new Response('http://a.test/dir/page?old=1', { body, ...options });
const submit = (html, options?) => FormRequest.fromResponse(page(html), options);
const sent = (controls, options?) => submit(`<form method=post id=f>${controls}</form>`, options).body.toString();

test.each([
  ['<input name=a value="x y"><input value=1><input name=b><input type=HIDDEN name=a value=é>', 'a=x+y&b=&a=%C3%A9'],
  [
    '<input type=checkbox name=a><input type=checkbox name=b checked><input type=checkbox name=c value="" checked>',
    'b=on&c=',
  ],
  [
    '<input type=radio name=r value=1 checked><input type=radio name=r value=2 checked><input type=radio name=s>',
    'r=2',
  ],
  ['<input name=a disabled><input name=b readonly><datalist><input name=c></datalist>', 'b='],
  ['<fieldset disabled><legend><input name=a></legend><legend><input name=b></legend><input name=c></fieldset>', 'a='],
  ['<select name=s><option disabled>0<option>  one\n two <option>2</select><select name=e></select>', 's=one+two'],
  ['<select name=s><option selected>1<option selected value=b>2</select>', 's=b'],
  ['<select name=s><option selected disabled>Choose<option>1</select><select name=l size=3><option>1</select>', ''],
  [
    '<select name=m multiple><option selected>1<optgroup disabled><option selected>2</optgroup><option selected>3</select>',
    'm=1&m=3',
  ],
  ['<textarea name=t>\na\n<b> &amp;</textarea><input name=i value="a\nb">', 't=a%0D%0A%3Cb%3E+%26&i=ab'],
  [
    '<input type=reset name=r><button type=button name=b></button><button name=go value=1></button><input type=submit name=no>',
    'go=1',
  ],
  ['<input type=submit name=off disabled><input type=image name=map><input name=after>', 'map.x=0&map.y=0&after='],
  [
    '<input type=file name=up><input type=hidden name=_charset_><input name=q dirname=q.dir>',
    'up=&_charset_=UTF-8&q=&q.dir=ltr',
  ],
  ['<input type=range name=r max=5><input type=color name=c>', 'r=3&c=%23000000'],
  ['<input type=range name=a value=500><input type=range name=b min=0 max=0.6 step=0.1 value=x>', 'a=100&b=0.3'],
  ['<input type=checkbox checked name=a dirname=d><input type=color name=c value="">', 'a=on&c=%23000000'],
])('%s sends %s', (controls, body) => {
  expect(sent(controls)).toBe(body);
});

test('the form attribute moves a control into or out of a form', () => {
  const html = '<input name=a form=f><form id=f method=post><input name=b><input name=c form=g></form><input name=d>';
  expect(submit(html).body.toString()).toBe('a=&b=');
});

test('a form that straddles table rows keeps its controls', () => {
  const row = (name) => `<form method=post><tr><td><input name=${name}></td></tr></form>`;
  const html = `<table>${row('a')}${row('b')}</table><input name=c>`;
  expect([0, 1].map((formnumber) => submit(html, { formnumber }).body.toString())).toEqual(['a=', 'b=']);
});

describe.each([
  ['the fast path', ''],
  ['parse5', '<table>a</table>'],
])('on %s, a form that is closed early', (_, opening) => {
  const form = '<form method=post>';
  const bodies = (html) => [0, 1].map((formnumber) => `${submit(opening + html, { formnumber }).body}`);

  test.each([
    [`<div>${form}<input name=a></div><input name=b></form><input name=c>${form}`, ['a=&b=', '']],
    [`<p><div>${form}</div><textarea name=a></textarea>${form}<input name=b></form>${form}`, ['a=&b=', '']],
    [`<table><tr><td>${form}<td><input name=a></table><input name=b></form>${form}<input name=c>`, ['a=&b=', 'c=']],
    [`<table>${form}<tr><td><input name=a></form><td><input name=b></table>${form}`, ['a=', '']],
    [
      `<div>${form}</div><input name=a form=g><template><input name=b></template></form><form id=g method=post>`,
      ['', 'a='],
    ],
    [`<div>${form}</div><input name=a><body class=late><input name=b></form>${form}`, ['a=&b=', '']],
  ])('keeps the controls up to its end tag: %s', (html, expected) => {
    expect(bodies(html)).toEqual(expected);
  });

  test('is found by such a control, and clicked by it', () => {
    const html = `${opening}<form></form><div>${form}</div><input type=password name=p><button name=go>`;
    expect(`${submit(html, { formcss: '[type=password]' }).body}`).toBe('p=&go=');
  });
});

test('a form in a template has its own controls', () => {
  expect(`${submit('<template><form method=post><input name=a></form></template><input name=b>').body}`).toBe('a=');
});

test('formdata replaces in place, removes and adds', () => {
  const controls = '<input name=a value=1><input name=b value=2><input name=a value=3><input name=c value=4>';
  expect(sent(controls, { formdata: { z: 0, a: ['x', 'y'], b: null } })).toBe('a=x&a=y&c=4&z=0');
  expect(() => sent(controls, { formdata: { a: { nested: 1 } } })).toThrow('The form field "a" must be');
});

test('the target comes from the button, then the form, then the page', () => {
  const base = '<base href="/other/">';
  expect(submit(`${base}<form><input name=q value=1></form>`).url).toBe('http://a.test/dir/page?q=1');
  expect(submit(`${base}<form action=" find?x=1 " method=put></form>`).url).toBe('http://a.test/other/find');
  const html = '<form action=a><input name=q><button formaction=b formmethod=POST formenctype=text/plain></form>';
  const request = submit(html);
  expect([request.method, request.url, `${request.body}`]).toEqual(['POST', 'http://a.test/dir/b', 'q=\r\n']);
  expect(submit(html, { dontClick: true, url: '/c' }).url).toBe('http://a.test/c?q=');
  expect(() => submit('<form action="javascript:go()"></form>')).toThrow('sent by a script');
});

test('a form is chosen by name, id, place or query; a miss lists what there is', () => {
  const html = '<form action=/0></form><form action=/1 name=n></form><form action=/2 id=i><p class=in></form>';
  const choices = [{}, { formname: 'n' }, { formnumber: 1 }, { formid: 'i' }, { formcss: '.in' }, { formxpath: '//p' }];
  expect(choices.map((choice) => submit(html, choice).url.at(-1)).join('')).toBe('011222');
  expect(() => submit(html, { formname: 'x' })).toThrow(/\{"formname":"x"\}.*<form name="n" action="\/1">/);
  expect(() => submit('<p>')).toThrow('has no form');
});

test('clickdata picks one button', () => {
  const controls = '<input type=submit name=do value=save><input type=submit name=do value=drop><input type=image>';
  expect(sent(controls, { clickdata: { value: 'drop' } })).toBe('do=drop');
  expect(sent(controls, { clickdata: { nr: 2, x: 3, y: 4 } })).toBe('x=3&y=4');
  expect(() => sent(controls, { clickdata: { name: 'do' } })).toThrow('Several buttons match');
  expect(() => sent(controls, { clickdata: { name: 'x' } })).toThrow('No button matches');
});

test("fields go in the page's encoding, unless the form asks for another", () => {
  const send = (attributes) => {
    const response = page(Buffer.from(`<form method=post ${attributes}></form>`), { encoding: 'cp1251' });
    return FormRequest.fromResponse(response, { formdata: { q: 'я%41✓' } }).body.toString('latin1');
  };
  expect(send('')).toBe('q=%FF%2541%26%2310003%3B');
  expect(send('enctype=text/plain')).toBe('q=\xff%41&#10003;\r\n');
  expect(send('accept-charset="bogus utf-8"')).toBe('q=%D1%8F%2541%E2%9C%93');
});

test('a multipart body reads back, and is the same each time', async () => {
  const html = "<form method=post enctype=multipart/form-data><input name='a\"b' value=é><input type=file name=up>";
  const up = { filename: 'x\r\n.bin', content: Uint8Array.of(0, 255), contentType: 'image/png' };
  const { body, headers } = submit(html, { formdata: { up } });
  const form = await new globalThis.Response(body, { headers: [...headers] }).formData();
  expect(form.get('a"b')).toBe('é');
  expect([form.get('up').type, ...new Uint8Array(await form.get('up').arrayBuffer())]).toEqual(['image/png', 0, 255]);
  expect(submit(html, { formdata: { up } }).body).toEqual(body);
  expect(new FormRequest('http://a.test/', { formdata: { up } }).headers.get('Content-Type')).toMatch(/^multipart/);
});
