/** Half of a surrogate pair has no UTF-8 form, so it would be sent as another character. */
const BROKEN_TEXT = /\p{Cs}/u;

/** URL parsers resolve these away, so they would reach another route. */
const NO_SEGMENT = /^\.?\.?$/;

/** Whether `text`, once it is encoded, arrives as one segment of a path and as itself. */
export function isSegment(text: string): boolean {
  return !NO_SEGMENT.test(text) && !BROKEN_TEXT.test(text);
}
