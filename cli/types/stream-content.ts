import { essenceOf } from '../../core/client/table/body-type.js';
import type { Media, Schema, Schemas } from '../document/model.js';
import { isOnly, itemsOf, propertiesOf } from '../document/schema-kinds.js';
import { facetsOf } from '../document/schema-walk.js';

const EVENT_STREAM = 'text/event-stream';
const JSON_LINES = /^application\/(x-)?(ndjson|jsonl|jsonlines)$/;
const EVENT_FIELDS = ['data', 'event', 'id', 'retry'];

/** `schema` describes a whole stream as a list, though many documents use it for one item. */
function itemOf(schemas: Schemas, { schema, itemSchema }: Media): Schema {
  if (itemSchema) return itemSchema;
  if (isOnly(schemas, schema, 'binary')) return {};
  return isOnly(schemas, schema, 'list') ? (itemsOf(schemas, schema) ?? {}) : schema;
}

/** The schema of an event's `data`, given that of a whole event or of its data alone. */
function eventData(schemas: Schemas, item: Schema): Schema {
  const fields = propertiesOf(schemas, item);
  const data = fields.get('data');
  if (!data || [...fields.keys()].some((name) => !EVENT_FIELDS.includes(name))) return item;
  const contents = facetsOf(schemas, data).flatMap(({ contentSchema }) => contentSchema ?? []);
  return contents.length ? { anyOf: contents } : data;
}

/** The streams among a response's content, in the two forms that the client's types read an item from. */
export function streamContent(schemas: Schemas, content: Media[]): Record<string, Schema> {
  const streams: Record<string, Schema> = {};
  for (const media of content) {
    const essence = essenceOf(media.type);
    if (JSON_LINES.test(essence)) streams[essence] = { type: 'array', items: itemOf(schemas, media) };
    if (essence === EVENT_STREAM) {
      const data = eventData(schemas, itemOf(schemas, media));
      streams[essence] = { type: 'object', required: ['data'], properties: { data } };
    }
  }
  return streams;
}
