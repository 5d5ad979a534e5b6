import { signal } from 'keyweave';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { tick } from '../../support/async';
import { startBackend } from './backend';
import { eventually, forbidWarnings, mount } from './page';

const paging = { initialPageParam: 1, getNextPageParam: (last, all, page) => page + 1 };

/** What a query's getter and its `enabled` getter may do, for plain and infinite queries alike. */
export function getterContract(harness) {
  const { QueryClient, keepPreviousData, onlineManager } = harness.stock;
  const hooks = {
    query: (describe, options) => harness.query(describe, options),
    infinite: (describe, options) => harness.infinite(describe, () => ({ ...paging, ...options })),
  };

  describe.each(['query', 'infinite'])(`${harness.name}: the getters of a %s hook`, (kind) => {
    let api, sent, client;
    forbidWarnings();
    beforeEach(async () => {
      ({ api, sent } = await startBackend());
      // TanStack's three retries are left on.
      client = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
      onTestFinished(() => client.clear());
    });

    function show(describe, options?) {
      const page = {};
      const setup = () => {
        const result = (page.result = hooks[kind](describe, options));
        const title = () => (kind === 'query' ? result.data : result.data.pages[0]).title;
        return () => (result.isPending ? 'pending' : result.isError ? result.error.name : title());
      };
      return Object.assign(page, mount(harness, setup, { client }));
    }
    const describePost = (id) => () => api.posts(id()).get.$query();

    test("what it throws is the query's error, unsent and not retried, until the next value", async () => {
      const [id, setId] = harness.state(1);
      const page = show(describePost(id), { placeholderData: keepPreviousData });
      await page.shows('a');
      setId(undefined);
      await page.shows('TypeError');
      expect([page.result.failureCount, page.result.fetchStatus, sent()]).toEqual([1, 'idle', ['GET /posts/1']]);
      expect(page.result.error.message).toContain('/posts');
      setId(2);
      await page.shows('b');
      expect(page.result.error).toBeNull();
    });

    test('it may throw from the start, offline and with initialData, and follows the core signals that it read', async () => {
      onlineManager.setOnline(false);
      onTestFinished(() => onlineManager.setOnline(true));
      const id = signal('..');
      const post = { title: 'initial' };
      const initialData = kind === 'query' ? post : { pages: [post], pageParams: [1] };
      const page = show(
        describePost(() => id.value),
        { initialData },
      );
      await page.shows('TypeError');
      id.value = '1';
      await page.shows('initial');
    });

    test('each hook shows its own latest error, and no key quotes it', async () => {
      const [secret, setSecret] = harness.state('first secret');
      const fail = (read) => () => {
        throw new RangeError(read());
      };
      const [one, other] = [show(fail(secret)), show(fail(() => 'other secret'))];
      const messages = () => [one, other].map((page) => page.result.error?.message);
      await eventually(messages).toEqual(['first secret', 'other secret']);
      setSecret('second secret');
      await eventually(messages).toEqual(['second secret', 'other secret']);
      const hashes = client
        .getQueryCache()
        .getAll()
        .map((query) => query.queryHash);
      expect(hashes.join()).not.toContain('secret');
    });

    test.each([
      ['false', false],
      ['a getter of false', () => false],
    ])('with enabled %s, a getter that throws is just disabled', async (_, enabled) => {
      const broken = describePost(() => undefined);
      await show(broken).shows('TypeError');
      const page = show(broken, { enabled });
      await tick();
      expect([page.text(), page.result.error, page.result.fetchStatus]).toEqual(['pending', null, 'idle']);
    });

    test.each(['a core signal', "the framework's state"])('an enabled getter follows %s', async (source) => {
      const core = signal(false);
      const [isOpen, setOpen] =
        source === 'a core signal' ? [() => core.value, (next) => (core.value = next)] : harness.state(false);
      const page = show(
        describePost(() => 1),
        { enabled: () => isOpen() },
      );
      await tick();
      expect([page.text(), sent()]).toEqual(['pending', []]);
      setOpen(true);
      await page.shows('a');
      setOpen(false);
      await eventually(() => page.result.isEnabled).toBe(false);
      await client.invalidateQueries();
      expect(sent()).toHaveLength(1);
    });

    // vue-query reads such a getter only when its dependencies change.
    if (harness.name !== 'Vue') {
      test('an enabled callback that reads untracked state is still asked at each refetch', async () => {
        const isOpen = vi.fn(() => false);
        const page = show(
          describePost(() => 1),
          { enabled: isOpen },
        );
        await tick();
        isOpen.mockReturnValue(true);
        await client.invalidateQueries();
        await page.shows('a');
      });
    }
  });
}
