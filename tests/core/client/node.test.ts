import { inspect } from 'node:util';
import { openapi } from 'keyweave';
import { createStore } from 'solid-js/store/dist/store.js';
import { describe, expect, test, vi } from 'vitest';
import { isRef, markRaw, reactive, readonly, ref, toDisplayString, toRaw, watch } from 'vue';
import { serve } from '../../support/server';

describe('nodes', () => {
  test('can be saved and reused, and never change', () => {
    const post = openapi('/api').posts[5];
    expect([post.comments.$url(), post.likes.$url(), post.$url()]).toEqual([
      '/api/posts/5/comments',
      '/api/posts/5/likes',
      '/api/posts/5',
    ]);
    expect(() => (post.extra = 1)).toThrow(TypeError);
    expect(() => Object.defineProperty(post, 'extra', { value: 1 })).toThrow(TypeError);
  });

  test('freezing or deleting on one node breaks no other', () => {
    const api = openapi('');
    for (const meddle of [Object.freeze, (node) => delete node.name, (node) => Object.setPrototypeOf(node, null)]) {
      try {
        meddle(api.a);
      } catch (error) {
        expect(error).toBeInstanceOf(TypeError);
      }
    }
    expect(api.b.name.$url()).toBe('/b/name');
    expect(api.b).toBeInstanceOf(Function);
  });

  test('a method can be detached, bound and applied', async () => {
    const server = await serve();
    const { get } = openapi(server.url).posts;
    const { $query } = get;
    await get();
    await get.bind(null, { query: { a: 1 } })();
    await get.apply({}, [{ query: { a: 2 } }]);
    await $query({ query: { a: 3 } }).queryFn();
    expect(server.requests.map(({ url }) => url)).toEqual(['/posts', '/posts?a=1', '/posts?a=2', '/posts?a=3']);
  });

  test('awaiting, printing, stringifying, comparing and storing one sends nothing and throws nothing', async () => {
    const fetch = vi.fn();
    const node = openapi('/api', { fetch }).posts[5];
    expect(await node).toBe(node);
    expect([`${node}`, String(node), node + '', toDisplayString(node)]).toEqual(Array(4).fill('/posts/5'));
    expect(inspect({ node }, { showHidden: true })).toContain('Function');
    expect(JSON.stringify({ node })).toBe('{}');
    expect({ node }).toEqual({ node });
    expect(() => expect({ node }).toEqual({ node: 1 })).toThrow(/expected/);
    expect(() => expect(node).toBe(1)).toThrow(/expected/);
    expect({ ...node }).toEqual({});

    const state = reactive({ node });
    watch(state, () => {}).stop();
    expect(isRef(node)).toBe(false);
    const stored = [
      state.node,
      ref(node).value,
      readonly({ node }).node,
      toRaw(node),
      markRaw(node),
      createStore({ node })[0].node,
    ];
    for (const each of stored) expect(each).toBe(node);
    expect(fetch).not.toHaveBeenCalled();
  });

  test.each(['name', 'length', 'index', '$metadata', '@me', 'call', 'apply', 'bind', 'prototype', 'caller'])(
    '%s is a segment',
    (name) => expect(openapi('').a[name].$url()).toBe(`/a/${name}`),
  );

  test.each(['get', 'delete', 'then', 'toJSON', '__v_isRef', '$url', '$query', 'constructor', '__proto__'])(
    'the reserved name %s is reached by the call form',
    async (name) => {
      const server = await serve();
      await openapi(server.url)(name).get();
      expect(server.last().url).toBe(`/${name}`);
    },
  );

  test.each([5, '5', 5n])('a method called with %o shows the right form', async (slug) => {
    const fetch = vi.fn();
    const call = openapi('', { fetch }).posts.delete(slug);
    await expect(call).rejects.toBeInstanceOf(TypeError);
    await expect(call).rejects.toThrow('(5).delete()');
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe('$path', () => {
  const api = openapi('/v1');

  test.each([
    ['/files/{name}.json', { name: 'a/b c' }, '/v1/files/a%2Fb%20c.json', ['files', 'a/b c.json']],
    ['/jobs/{id}:cancel', { id: 5 }, '/v1/jobs/5:cancel', ['jobs', '5:cancel']],
    ['/get/{a}...{b}', { a: '$&', b: '{a}' }, '/v1/get/$%26...%7Ba%7D', ['get', '$&...{a}']],
    ['/users/', undefined, '/v1/users/', ['users']],
  ])('follows %s', (template, parameters, url, key) => {
    expect(api.$path(template, parameters).$url()).toBe(url);
    expect(api.$path(template, parameters).$get()).toEqual(key);
  });

  test('gives a node like any other', () => {
    expect(api.$path('/users/')(5).posts.$url()).toBe('/v1/users/5/posts');
  });

  test.each([{}, undefined, { id: '..' }, { id: {} }])('refuses the parameters %j', (parameters) => {
    expect(() => api.$path('/a/{id}', parameters)).toThrow(TypeError);
  });
});
