export { createOutbox, type Outbox, type OutboxOptions } from './create-outbox.js';
export type { OutboxWrite } from './listing.js';
export type { OutboxError } from './stored.js';
