/** Throws for input that can't be sent as it was given. `subject` names it: `slug ".." after /posts`. */
export function refuse(subject: string): never {
  throw new TypeError(`Invalid ${subject}`);
}
