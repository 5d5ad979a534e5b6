import { apiInfiniteQuery, HttpError, NetworkError, ParseError, retryTransient, ValidationError } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { tick } from '../../support/async';
import { heldNetwork } from './held-network';

const paging = { initialPageParam: 1, getNextPageParam: (last, all, page) => page + 1 };
const onePage = { pages: ['one'], pageParams: [1] };

describe('apiInfiniteQuery', () => {
  const feedOf = (api, input = {}) =>
    apiInfiniteQuery((page) => api.posts.get.$query({ query: { page, q: input.q } }), paging);

  test("its key is the first page's and a marker, and a write outdates it with the plain query", async () => {
    const { api, answer, waiting, watch, write } = heldNetwork();
    const plain = api.posts.get.$query({ query: { page: 1 } });
    expect(feedOf(api).queryKey).toEqual([...plain.queryKey, { infinite: true }]);
    watch(plain, 'plain');
    watch(feedOf(api), onePage);
    write(api.posts(5).put.$mutation());
    await answer('PUT /posts/5');
    expect(waiting()).toEqual(['GET /posts?page=1', 'GET /posts?page=1']);
  });

  test('the page parameter may be in the path or the body, and stock options pass through', async () => {
    const { api, answer, open, watch } = heldNetwork();
    const describePage = (page) => api.pages(page).post.$query({ data: { page }, parse: 'full' });
    const feed = watch(
      apiInfiniteQuery(describePage, { ...paging, select: ({ pages }) => pages.map((page) => page.status) }),
    );
    await answer('POST /pages/1', null, 206);
    feed.observer.fetchNextPage();
    expect(open()).toMatchObject([{ url: '/pages/2', body: '{"page":2}' }]);
    await answer('POST /pages/2');
    expect(feed.read()).toEqual([206, 200]);
  });

  test.each(['fetchNextPage', 'refetch'])('once the inputs have moved on, %s is dropped unsent', async (action) => {
    const { api, sent, watch } = heldNetwork();
    const input = { q: 'a' };
    const feed = watch(feedOf(api, input), onePage);
    input.q = 'b';
    const result = await feed.observer[action]();
    expect(result).toMatchObject({ data: onePage, error: null, status: 'success', fetchStatus: 'idle', isStale: true });
    expect(sent()).toEqual([]);
  });

  test('so is one whose inputs have become such that describing a page throws', async () => {
    const { api, sent, watch } = heldNetwork();
    let id = 1;
    const feed = watch(
      apiInfiniteQuery((page) => api.users(id).posts.get.$query({ query: { page } }), paging),
      onePage,
    );
    id = undefined;
    expect(await feed.observer.fetchNextPage()).toMatchObject({ data: onePage, error: null, isStale: true });
    expect(sent()).toEqual([]);
  });

  test('so is a fetch of an entry that has a hash function of its own', async () => {
    const { api, sent, watch } = heldNetwork();
    const input = { q: 'a' };
    const feed = watch({ ...feedOf(api, input), queryKeyHashFn: (key) => `own ${key}`, initialData: onePage });
    input.q = 'b';
    expect(await feed.observer.fetchNextPage()).toMatchObject({ data: onePage, error: null, isStale: true });
    expect(sent()).toEqual([]);
  });

  test('a prefetch of several pages that is retried asks for the page that failed', async () => {
    const { api, answer, client } = heldNetwork();
    const loaded = client.fetchInfiniteQuery({ ...feedOf(api), pages: 3, retry: 1, retryDelay: 0 });
    await answer('GET /posts?page=1', 'one');
    await answer('GET /posts?page=2', null, 500);
    await vi.waitFor(() => answer('GET /posts?page=2', 'two'));
    await answer('GET /posts?page=3', 'three');
    expect((await loaded).pages).toEqual(['one', 'two', 'three']);
  });

  test('inputs that move on between the pages of a refetch leave the old pages whole', async () => {
    const { api, answer, sent, watch } = heldNetwork();
    const [input, data] = [{ q: 'a' }, { pages: ['one', 'two'], pageParams: [1, 2] }];
    const feed = watch(feedOf(api, input), data);
    const result = feed.observer.refetch();
    input.q = 'b';
    await answer('GET /posts?page=1&q=a', 'new');
    expect(await result).toMatchObject({ data, error: null, isStale: true });
    expect(sent()).toHaveLength(1);
  });

  test('an entry still refetches for one user after another has moved on', async () => {
    const { api, client, waiting, watch } = heldNetwork();
    const input = { q: 'a' };
    watch(feedOf(api, { q: 'a' }), onePage);
    watch(feedOf(api, input)).stop();
    input.q = 'b';
    client.invalidateQueries();
    await tick();
    expect(waiting()).toEqual(['GET /posts?page=1&q=a']);
  });

  test('a next page that a write interrupts is asked for again after the refetch', async () => {
    const { api, answer, watch, write } = heldNetwork();
    const feed = watch(feedOf(api), onePage);
    feed.observer.fetchNextPage();
    for (const id of [1, 2]) {
      write(api.posts(id).put.$mutation());
      await answer(`PUT /posts/${id}`);
    }
    await answer('GET /posts?page=1', 'new one');
    await answer('GET /posts?page=2', 'two');
    expect(feed.read().pages).toEqual(['new one', 'two']);
  });

  test("a write's refetch that a next page interrupts runs again after it", async () => {
    const { api, answer, waiting, watch, write } = heldNetwork();
    const feed = watch(feedOf(api), onePage);
    write(api.posts.post.$mutation());
    await answer('POST /posts');
    feed.observer.fetchNextPage();
    await answer('GET /posts?page=2', 'two');
    await answer('GET /posts?page=1', 'new one');
    await answer('GET /posts?page=2', 'new two');
    expect([feed.read().pages, waiting()]).toEqual([['new one', 'new two'], []]);
  });
});

describe('retryTransient', () => {
  const http = (status) => new HttpError('', { status, headers: new Headers(), body: undefined });

  test.each([
    new NetworkError('', { cause: 0 }),
    new DOMException('', 'TimeoutError'),
    ...[408, 429, 500, 502, 503, 504].map(http),
  ])('retries a $name $status three times', (error) =>
    expect([0, 1, 2, 3].map((count) => retryTransient(count, error))).toEqual([true, true, true, false]),
  );

  test('retries nothing else', () => {
    const errors = [
      new ParseError('', { contentType: null, body: '' }),
      new ValidationError('', { issues: [] }),
      new TypeError(),
      null,
    ];
    expect([...errors, ...[400, 401, 404, 501].map(http)].filter((error) => retryTransient(0, error))).toEqual([]);
  });

  test("is a value for TanStack's retry", async () => {
    const { api, answer, waiting, watch } = heldNetwork();
    const entry = watch({ ...api.a.get.$query(), retry: retryTransient, retryDelay: 0 });
    await answer('GET /a', null, 503);
    await expect.poll(waiting).toEqual(['GET /a']);
    await answer('GET /a', null, 404);
    expect(entry.observer.getCurrentResult()).toMatchObject({ error: { status: 404 }, fetchStatus: 'idle' });
  });
});
