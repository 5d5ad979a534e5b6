// Events a second through `stream`, beside eventsource-parser as a web stream with `JSON.parse`. Both read the same bytes
// from memory, so that no network hides the difference.

import { EventSourceParserStream } from 'eventsource-parser/stream';
import { openapi, stream } from 'keyweave';
import { printTable } from './table.mjs';
import { bestTimes } from './timing.mjs';

const token = (n) => `data: {"n":${n},"text":"wörd "}\n\n`;
const change = (n, end = '\n') =>
  ['event: changed', `id: ${n}`, `data: {"n":${n},"title":"Task ${n}","done":false}`, '', ''].join(end);
const page = (n) => `data: ${JSON.stringify({ n, rows: Array(200).fill({ id: n, title: 'A row of a page' }) })}\n\n`;

const workloads = {
  'tokens, one a chunk': { event: token, count: 500 },
  'tokens, in 16 kB chunks': { event: token, count: 2500, chunkSize: 16_384 },
  'named events with ids, in 16 kB chunks': { event: change, count: 2500, chunkSize: 16_384 },
  'the same with CRLF': { event: (n) => change(n, '\r\n'), count: 2500, chunkSize: 16_384 },
  '7 kB events, in 1,400 B chunks': { event: page, count: 40, chunkSize: 1400 },
};

function chunksOf({ event, count, chunkSize }) {
  const events = Array.from({ length: count }, (_, n) => Buffer.from(event(n)));
  if (!chunkSize) return events;
  const bytes = Buffer.concat(events);
  return Array.from({ length: Math.ceil(bytes.length / chunkSize) }, (_, index) =>
    bytes.subarray(index * chunkSize, (index + 1) * chunkSize),
  );
}

function answer(chunks) {
  let index = 0;
  const pull = (controller) => (index < chunks.length ? controller.enqueue(chunks[index++]) : controller.close());
  return new Response(new ReadableStream({ pull }), { headers: { 'content-type': 'text/event-stream' } });
}

function assertAllRead(sum, count) {
  if (sum !== (count * (count - 1)) / 2) throw new Error('A contender lost an event.');
}

const rows = [];
for (const [name, workload] of Object.entries(workloads)) {
  const chunks = chunksOf(workload);
  const api = openapi('http://localhost', { fetch: async () => answer(chunks) });
  const { ours, peer } = await bestTimes(
    {
      async ours(count) {
        let sum = 0;
        for await (const { data } of stream(api.events.get, { reconnect: false })) sum += data.n;
        assertAllRead(sum, count);
      },
      async peer(count) {
        let sum = 0;
        const text = answer(chunks).body.pipeThrough(new TextDecoderStream());
        for await (const { data } of text.pipeThrough(new EventSourceParserStream())) sum += JSON.parse(data).n;
        assertAllRead(sum, count);
      },
    },
    { rounds: 200, count: workload.count },
  );
  const perSecond = (microseconds) => (Math.round(1000 / microseconds) * 1000).toLocaleString('en');
  rows.push([name, perSecond(ours), perSecond(peer), (ours / peer).toFixed(2)]);
}

printTable('Events a second', ['events', '`stream`', 'eventsource-parser', 'time over theirs'], rows);
