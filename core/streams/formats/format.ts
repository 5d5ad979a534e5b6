/**
 * One item of a stream. A JSON line has the defaults for `event` and `id`.
 * @example const show = ({ event, data }: StreamItem<Post>) => console.log(event, data.title);
 */
export interface StreamItem<Data = unknown> {
  data: Data;
  /** By default `'message'`. */
  event: string;
  /** The latest id that the server has sent, or `''`. */
  id: string;
}

/**
 * Takes the next piece of a body's text, and gives the items that it completes. It is lazy, so that a failure comes
 * after the items before it, wherever the pieces were cut.
 */
export type Parser = (text: string, isLast: boolean) => Iterable<StreamItem<string>>;

/** Throws if an item of `size` characters is too long. */
export type SizeCheck = (size: number) => void;
