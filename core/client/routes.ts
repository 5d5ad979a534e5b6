import type { Client } from './client.js';
import type { Call } from './request/call.js';

/** What a definition does for its client. An OpenAPI client has none, and so carries no code for it. */
export interface Routes {
  /** How the last segment is sent, if the definition names it. */
  spell(segments: string[]): string | undefined;
  /** Sends a call as its endpoint declares. */
  send(call: Call): Promise<unknown>;
}

/** A client as its nodes and methods see it. The steps of a request know nothing of routes. */
export type RoutedClient = Client & Partial<Routes>;
