import type { AnyShape, TypeOf } from '../client/definition/shape.js';
import type { ParseError } from '../client/errors/parse-error.js';
import type { ValidationError } from '../client/errors/validation-error.js';
import type { Key } from '../keys/descriptors.js';
import type { StreamItem } from './formats/format.js';

/**
 * What `stream` and `streamQuery` take besides the call's own options.
 * @example const options: StreamOptions = { idle: 45_000, onReconnect: catchUp };
 */
export interface StreamOptions<ItemShape = AnyShape, P extends 'json' | 'text' = 'json'> {
  /** The shape of an item's `data`. A Standard Schema checks each one. */
  item?: ItemShape | undefined;
  /** `'text'` leaves `data` as it came. By default `'json'`. */
  parse?: P | undefined;
  /** Gets an item that is not JSON or fails `item`, and the stream goes on. Without it, the error is thrown. */
  onInvalid?: ((error: ParseError | ValidationError, item: StreamItem<string>) => unknown) | undefined;
  /** Whether an event stream that ends or breaks is opened again. By default only a GET is. */
  reconnect?: boolean | undefined;
  /** Runs before each wait to reconnect, with no error after a clean end. It may throw to give up. */
  onDisconnect?: ((error?: Error) => unknown) | undefined;
  /** Runs when the stream is open again. Items don't wait for it, but its failure ends the stream. */
  onReconnect?: (() => unknown) | undefined;
  /** Milliseconds of waiting for the server without a byte, after which the connection counts as broken. */
  idle?: number | undefined;
  /** The most characters that an item may have. By default 16 Mi. */
  maxItemSize?: number | undefined;
}

/** Any method of a client: `api.events.get`. */
export interface StreamMethod {
  $use(...args: never): Key;
  $mutation(...args: never): unknown;
}

/** What a method's call takes. `$use` takes the same, and has one signature for every `parse`. */
type CallOf<M> = M extends { $use(...args: infer Args extends unknown[]): Key } ? NonNullable<Args[0]> : never;

/** The call without `parse`, which an operation may demand. Each of its forms stays apart: `A | B` → `A' | B'`. */
type WithoutParse<Call> = Call extends unknown ? Omit<Call, 'parse' | '~item'> : never;

/** What a stream takes of its method's options: `api.chat.post` → `{ data: Prompt; signal?: … }`. */
export type StreamCall<M> = WithoutParse<CallOf<M>>;

/** What follows the method. It is optional unless the call requires something. */
export type StreamParameters<M, Options> =
  Record<never, never> extends StreamCall<M> ? [options?: StreamCall<M> & Options] : [options: StreamCall<M> & Options];

/** The items that an operation's document declares: `{ '~item'?: Tick }` → `Tick`. */
type DeclaredItem<Call> = '~item' extends keyof Call ? Exclude<Call['~item'], undefined> : unknown;

/** The type of an item's `data`: that of `item` if one is given, else text, else what the document declares. */
export type StreamData<M, ItemShape, P> = [ItemShape] extends [undefined]
  ? P extends 'text'
    ? string
    : DeclaredItem<CallOf<M>>
  : TypeOf<ItemShape, 'output'>;
