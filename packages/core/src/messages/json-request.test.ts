import { JsonRequest } from './json-request.js';

test('posts its data, with keys in one order', () => {
  const request = new JsonRequest('http://a.test/', { data: { b: [{ d: 1, c: 2 }], a: 'é' } });
  expect([request.method, request.body.toString()]).toEqual(['POST', '{"a":"é","b":[{"c":2,"d":1}]}']);
  expect(request.headers.get('Content-Type')).toBe('application/json');
});

test('keeps the method that it is given, and is a GET with no data', () => {
  expect(new JsonRequest('http://a.test/', { data: null, method: 'put' }).method).toBe('PUT');
  expect(new JsonRequest('http://a.test/').method).toBe('GET');
});

test('refuses both data and a body', () => {
  expect(() => new JsonRequest('http://a.test/', { data: {}, body: '{}' })).toThrow('not both');
});
