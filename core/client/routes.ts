import type { Client } from './client.js';
import type { Call, CallInput } from './request/call.js';
import type { Path } from './wire/path.js';

/** What a definition or a table does for its client. A plain OpenAPI client has neither, and carries no code for them. */
export interface Routes {
  /** How the last segment is sent, if the definition names it. */
  spell(segments: string[]): string | undefined;
  /** A node with more abilities than `node`. */
  extend(client: Client, node: object, path: Path): object;
  /** Reads a method's argument as its endpoint declares. */
  toCall(client: Client, path: Path, method: string, input: CallInput | undefined): Call;
  /** Sends a call as its endpoint declares. */
  send(call: Call): Promise<unknown>;
}

/** A client as its nodes and methods see it. The steps of a request know nothing of routes. */
export type RoutedClient = Client & Partial<Routes>;
