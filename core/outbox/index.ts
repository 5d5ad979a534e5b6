export { createOutbox } from './create-outbox.js';
export type { OutboxError } from './errors.js';
export type { OutboxWrite } from './listing.js';
export type { Outbox, OutboxOptions } from './outbox.js';
