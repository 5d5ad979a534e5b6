import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import { stream } from 'keyweave';
import { expect, test } from 'vitest';
import { all, EVENTS, inChunks, LINES, outcome } from './feeds';

const settings = { seed: 14, numRuns: 400 };
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const many = (part, maxLength) => fc.array(part, { maxLength, size: 'max' }).map((texts) => texts.join(''));

const value = many(fc.constantFrom('a', '1', ' ', ':', 'é', '€', '😀', '\0', '\ufeff', '\u2028', 'data'), 4);
const field = joined(
  fc.constantFrom('data', 'data', 'data', 'event', 'id', 'retry', '', 'Data', ' data', 'datum', 'ids'),
  fc.constantFrom(': ', ': ', ':', ':  ', ' :', ''),
  value,
);
const line = joined(fc.oneof(field, field, fc.constant('')), fc.constantFrom('\n', '\r', '\r\n'));
const eventStream = joined(fc.constantFrom('', '\ufeff'), many(line, 25), fc.oneof(field, fc.constant('')));
const jsonBody = many(fc.constantFrom('{"é":1}', '[', ']', '12', '"😀"', '\n', '\n', '\r\n', '\r', ' '), 12);

/** Where to cut: at some bytes, or at all of them. */
const cuts = fc.oneof(fc.array(fc.nat(), { maxLength: 8 }), fc.constant('all'));

function cutUp(text, positions) {
  const bytes = Buffer.from(text);
  if (positions === 'all') return [...bytes].map((byte) => [byte]);
  const ends = positions.map((position) => position % (bytes.length + 1)).sort((a, b) => a - b);
  return [0, ...ends].map((start, index) => bytes.subarray(start, ends[index]));
}

/** The events that eventsource-parser finds in the uncut text. */
function peerEvents(text) {
  const events = [];
  const parser = createParser({ onEvent: ({ data, event = 'message', id }) => events.push({ data, event, id }) });
  // It holds a last CR back until more comes. A comment without an end completes nothing else.
  parser.feed(`${new TextDecoder().decode(Buffer.from(text))}:`);
  return events;
}

test('wherever an event stream is cut, its events are those of eventsource-parser', async () => {
  let compared = 0;
  const property = fc.asyncProperty(eventStream, cuts, async (text, positions) => {
    const items = await all(stream(inChunks(cutUp(text, positions)).feed.get, { parse: 'text', reconnect: false }));
    // It gives an id only with the event that set it, where the standard keeps it for later ones.
    expect(items).toEqual(peerEvents(text).map((event) => ({ ...event, id: event.id ?? expect.any(String) })));
    compared += items.length;
  });
  await fc.assert(property, settings);
  expect(compared).toBeGreaterThan(200);
});

test.each([
  [EVENTS, eventStream],
  [LINES, jsonBody],
  ['application/json', jsonBody],
])('the items of %s, and whether one is too long, do not depend on the cuts', async (type, body) => {
  const property = fc.asyncProperty(body, cuts, fc.nat(24), async (text, positions, maxItemSize) => {
    async function read(chunks) {
      const items = stream(inChunks(chunks, type).feed.get, { parse: 'text', reconnect: false, maxItemSize });
      const { data, error } = await outcome(items);
      return [data, error?.message];
    }
    expect(await read(cutUp(text, positions))).toEqual(await read([text]));
  });
  await fc.assert(property, settings);
});
