import { setTimeout as sleep } from 'node:timers/promises';
import { openapi, streamQuery } from 'keyweave';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { json, serve } from '../../support/server';
import { eventually, forbidWarnings, mount } from './page';

export function streamContract(harness) {
  const { QueryClient, dehydrate, hydrate, focusManager } = harness.stock;
  let api, client, requests, answers;

  function newClient() {
    // A stream follows none of these defaults.
    const queries = { retry: 2, retryDelay: 0, staleTime: 60_000, refetchOnMount: false };
    const made = new QueryClient({ defaultOptions: { queries } });
    onTestFinished(() => made.clear());
    return made;
  }

  /** Sends items on the nth connection, once that is open. */
  async function send(number, ...items) {
    await eventually(() => answers.length).toBe(number);
    answers[number - 1].write(items.map((item) => `data: ${JSON.stringify(item)}\n\n`).join(''));
    return answers[number - 1];
  }

  function show(describe, options?) {
    const page = {};
    const setup = () => {
      const result = (page.result = harness.query(describe, options));
      return () => (result.isPending ? 'pending' : `${result.data}${result.isFetching ? '…' : '.'}`);
    };
    return Object.assign(page, mount(harness, setup, { client }));
  }

  const feed = () => streamQuery(api.feed.get);
  const chat = () =>
    streamQuery(api.chat.post, { data: { prompt: 'hi' }, initial: '>', reduce: (text, { data }) => text + data });

  describe(`${harness.name}: streams`, () => {
    forbidWarnings();
    beforeEach(async () => {
      answers = [];
      const server = await serve(({ path }, response) => {
        if (path === '/chat/title') return json(response, {});
        response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
        answers.push(response);
      });
      [api, requests, client] = [openapi(server.url), server.requests, newClient()];
    });

    test('items show from the first on, and a burst renders once', async () => {
      const page = show(feed);
      await send(1, 1);
      await page.shows('1…');
      await send(1, 2, 3, 4);
      await page.shows('1,2,3,4…');
      expect(page.history).toEqual(['pending', '1…', '1,2,3,4…']);
    });

    test('observers share one connection, which closes when the last leaves and opens for the next', async () => {
      const first = show(feed);
      await send(1, 1);
      await first.shows('1…');
      const second = show(feed, { select: (items) => items.length * 10 });
      await second.shows('10…');
      first.unmount();
      await send(1, 2);
      await second.shows('20…');
      second.unmount();
      await eventually(() => requests[0].dropped).toBe(true);

      const third = show(feed);
      await send(2, 3);
      await third.shows('3…');
    });

    test('one that has ended is not sent again, until refetch restarts it from initial', async () => {
      const first = show(chat);
      (await send(1, 'a', 'b')).end();
      await first.shows('>ab.');
      first.unmount();

      const second = show(chat);
      await second.shows('>ab.');
      await sleep(30);
      expect([requests.length, second.result.isStale]).toEqual([1, false]);

      second.result.refetch();
      await send(2, 'c');
      await second.shows('>c…');
    });

    test('a failure keeps the items before it, and is not retried', async () => {
      const page = show(chat);
      await send(1, 'a');
      await page.shows('>a…');
      answers[0].write('data: "b"\n\n', () => answers[0].socket.end());
      await page.shows('>ab.');
      await sleep(30);
      expect([page.result.error.name, requests.length]).toEqual(['NetworkError', 1]);
    });

    test('cancelQueries stops it where it is, and focus does not send the prompt again', async () => {
      client.mount();
      onTestFinished(() => (client.unmount(), focusManager.setFocused(undefined)));
      const page = show(chat);
      await send(1, 'a');
      await page.shows('>a…');
      await client.cancelQueries({ queryKey: chat().queryKey });
      await page.shows('>a.');
      await eventually(() => requests[0].dropped).toBe(true);
      focusManager.setFocused(false);
      focusManager.setFocused(true);
      await sleep(30);
      expect(requests).toHaveLength(1);
    });

    test('a new input closes the old stream', async () => {
      const [room, setRoom] = harness.state('a');
      const page = show(() => streamQuery(api.rooms(room()).get));
      await send(1, 'a');
      await page.shows('a…');
      setRoom('b');
      await send(2, 'b');
      await page.shows('b…');
      await eventually(() => requests[0].dropped).toBe(true);
    });

    test('fetchQuery, and a component that suspends, take the items of an open feed without waiting for more', async () => {
      const first = show(feed);
      await send(1, 1);
      await first.shows('1…');
      expect(await client.fetchQuery(feed())).toEqual([1]);
      const setup = () => {
        const result = harness.query(feed);
        const view = () => result.data;
        return harness.suspend?.(result, view) ?? view;
      };
      await mount(harness, setup, { client, fallback: 'loading' }).shows('1');
      expect(requests).toHaveLength(1);
    });

    test('it starts despite initialData', async () => {
      const page = show(feed, { initialData: [0] });
      await page.shows('0…');
      await send(1, 1);
      await page.shows('1…');
    });

    test('a write to its path leaves it alone', async () => {
      const page = show(chat);
      await send(1, 'a');
      await page.shows('>a…');
      let write;
      mount(harness, () => ((write = harness.mutation(() => api.chat.title.put.$mutation())), () => ''), { client });
      write.mutate();
      await eventually(() => write.isSuccess).toBe(true);
      await send(1, 'b');
      await page.shows('>ab…');
      expect(answers).toHaveLength(1);
    });

    test('of restored entries, an unfinished one starts again and a finished one does not', async () => {
      const pages = [show(chat)];
      (await send(1, 'a')).end();
      await pages[0].shows('>a.');
      pages.push(show(feed));
      await send(2, 1);
      await pages[1].shows('1…');
      const stored = JSON.stringify(dehydrate(client));
      for (const page of pages) page.unmount();

      client = newClient();
      hydrate(client, JSON.parse(stored));
      const [answer, items] = [show(chat), show(feed)];
      await items.shows('1…');
      await send(3, 2);
      await items.shows('2…');
      expect([answer.text(), requests.map(({ path }) => path)]).toEqual(['>a.', ['/chat', '/feed', '/feed']]);
    });
  });
}
