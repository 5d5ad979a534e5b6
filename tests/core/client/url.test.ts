import fc from 'fast-check';
import { openapi, signal } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { reactive, ref } from 'vue';
import { serve } from '../../support/server';

describe('the base URL', () => {
  test.each([
    ['https://a.test', 'https://a.test/posts?n=1'],
    ['https://a.test/', 'https://a.test/posts?n=1'],
    ['https://a.test/v1/', 'https://a.test/v1/posts?n=1'],
    ['https://a.test/v1/?key=a/b#top', 'https://a.test/v1/posts?key=a/b&n=1'],
    [new URL('https://a.test/v1'), 'https://a.test/v1/posts?n=1'],
    ['/api', '/api/posts?n=1'],
    ['api/', 'api/posts?n=1'],
    ['/', '/posts?n=1'],
    ['', '/posts?n=1'],
  ])('%s gives %s', (base, url) => expect(openapi(base).posts.$url({ query: { n: 1 } })).toBe(url));

  test('the root is the base itself', () => {
    expect(['/api', '/api/', '', '/api?k=1'].map((base) => openapi(base).$url())).toEqual([
      '/api',
      '/api',
      '/',
      '/api?k=1',
    ]);
  });

  test('trailingSlash ends every path with one slash', () => {
    const api = openapi('/api/', { trailingSlash: true });
    expect([api.$url(), api.a(1).$url({ query: { n: 1 } }), api.$path('/a/').$url()]).toEqual([
      '/api/',
      '/api/a/1/?n=1',
      '/api/a/',
    ]);
  });
});

describe('slugs', () => {
  const { users } = openapi('');

  test.each([
    [0, '0'],
    [2n ** 64n, '18446744073709551616'],
    ['a/b?c#d', 'a%2Fb%3Fc%23d'],
    ['%2e%2e', '%252e%252e'],
    ['..\\x', '..%5Cx'],
    ['é 😀', '%C3%A9%20%F0%9F%98%80'],
  ])('%o is the one segment %s', (slug, segment) => {
    expect([users(slug).$url(), users[slug].$url()]).toEqual([`/users/${segment}`, `/users/${segment}`]);
  });

  test.each([undefined, null, NaN, {}, '', '.', '..', '\ud800'])('%o is refused, naming the path', (slug) => {
    for (const reach of [() => users(slug), () => users[slug], () => users.$get(slug)]) {
      expect(reach).toThrow(TypeError);
      expect(reach).toThrow('/users');
    }
  });

  test.each([[true], [[1]], [new Date(0)], [Symbol()], [() => 1], [Object.create(null)]])(
    'the call form refuses %o',
    (slug) => expect(() => users(slug)).toThrow(/slug/),
  );

  test.each(['undefined', 'null', 'NaN', '[object Object]'])('the call form takes the string %s', (slug) => {
    expect(users(slug).$url()).toBe(`/users/${encodeURIComponent(slug)}`);
  });
});

describe('queries', () => {
  const search = (query, options?) => openapi('', options).$url({ query }).slice(2);
  const nest = (depth) => (depth ? { a: nest(depth - 1) } : 1);
  const cycle = { list: [] };
  cycle.list.push(cycle, cycle);

  test.each([
    [{ a: undefined, b: null, c: [], d: {} }, ''],
    [{ a: 0, b: false, c: '', d: 1n }, 'a=0&b=false&c=&d=1'],
    [{ a: [1, null, 2] }, 'a=1&a=2'],
    [{ a: { b: 'c', d: [1, 2] } }, 'a[b]=c&a[d]=1&a[d]=2'],
    [{ a: [{ b: 'c' }, { b: 'd' }] }, 'a[0][b]=c&a[1][b]=d'],
    [{ a: [[1, 2], [3]] }, 'a[0]=1&a[0]=2&a[1]=3'],
    [{ at: [new Date(0)] }, 'at=1970-01-01T00:00:00.000Z'],
    [{ a: { toJSON: () => ({ b: 1 }) }, s: signal('x') }, 'a[b]=1&s=x'],
    [new URLSearchParams('a=1&b=2&a=3'), 'a=1&b=2&a=3'],
    [reactive({ a: [1] }), 'a=1'],
    [JSON.parse('{"__proto__":{"a":1},"toJSON":"t","constructor":"c"}'), '__proto__[a]=1&toJSON=t&constructor=c'],
    [Object.assign(Object.create(null), { a: 1 }), 'a=1'],
    [nest(32), `a${'[a]'.repeat(31)}=1`],
  ])('%o is sent as %s', (query, expected) => expect(decodeURIComponent(search(query))).toBe(expected));

  test('names and values are encoded', () => {
    expect(search({ 'a&b=': 'c d+#%' })).toBe('a%26b%3D=c%20d%2B%23%25');
  });

  test.each([
    ['a Map', new Map()],
    ['a Set', new Set()],
    ['a ref', ref(1)],
    ['an instance', new (class {})()],
    ['a function', () => {}],
    ['a symbol', Symbol()],
    ['a file', new Blob([])],
    ['an invalid date', new Date(NaN)],
    ['NaN', NaN],
    ['nesting past 32 levels', nest(32)],
    ['a cycle', cycle],
  ])('%s is refused unsent, naming the field', async (_, value) => {
    const fetch = vi.fn();
    const call = openapi('', { fetch }).get({ query: { filter: value } });
    await expect(call).rejects.toBeInstanceOf(TypeError);
    await expect(call).rejects.toThrow('"filter');
    expect(fetch).not.toHaveBeenCalled();
  });

  test.each(['a=1', [[1]], new Map()])('%o is no query', (query) => expect(() => search(query)).toThrow(TypeError));

  test('serializeQuery replaces the default', () => {
    const serializeQuery = ({ ids }) => `?ids=${ids.join(',')}`;
    expect(search({ ids: [1, '#2'] }, { serializeQuery })).toBe('ids=1,%232');
    expect(search(undefined, { serializeQuery })).toBe('');
  });
});

describe('on a real server', () => {
  const tricky = fc.constantFrom(...'./\\%?#&=+;:@$ \t\n\0[]é', '..', '%2e', '%2F', '😀', '\ud800', '__proto__', 'get');
  const text = fc.oneof(fc.string({ unit: tricky, maxLength: 4 }), fc.string({ unit: 'binary', maxLength: 8 }));
  const scalar = fc.oneof(text, fc.double(), fc.bigInt(), fc.boolean());
  const isSendable = (value) => !Number.isNaN(value) && `${value}`.isWellFormed();

  /** Whether the call was sent. If it was not, it must have been refused with a `TypeError`. */
  async function wasSent(server, call) {
    const before = server.requests.length;
    try {
      await call();
    } catch (error) {
      expect(error).toBeInstanceOf(TypeError);
      expect(server.requests).toHaveLength(before);
    }
    return server.requests.length > before;
  }

  test('any slug arrives as itself on its own route, or is refused', async () => {
    const server = await serve();
    const api = openapi(`${server.url}/v1`);
    const forms = [(slug) => api.users(slug).posts, (id) => api.$path('/users/{id}/posts', { id })];
    const property = fc.asyncProperty(scalar, fc.constantFrom(...forms), async (slug, reach) => {
      const isValid = isSendable(slug) && typeof slug !== 'boolean' && !['', '.', '..'].includes(slug);
      expect(await wasSent(server, () => reach(slug).get())).toBe(isValid);
      if (!isValid) return;
      const { url, path } = server.last();
      expect(url).toBe(path);
      expect(path.split('/').map(decodeURIComponent)).toEqual(['', 'v1', 'users', `${slug}`, 'posts']);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test('any flat query arrives as the values given, or is refused', async () => {
    const server = await serve();
    const queries = fc.dictionary(text, fc.oneof(scalar, fc.array(scalar, { maxLength: 3 })), { maxKeys: 4 });
    const property = fc.asyncProperty(queries, async (query) => {
      const pairs = Object.entries(query).flatMap(([name, value]) => [value].flat().map((item) => [name, item]));
      const isValid = !pairs.flat().some(Number.isNaN);
      expect(await wasSent(server, () => openapi(server.url).a.get({ query }))).toBe(isValid);
      if (!isValid) return;
      expect(server.last().path).toBe('/a');
      expect([...server.last().query]).toEqual(pairs.map((pair) => pair.map((part) => `${part}`.toWellFormed())));
    });
    await fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
