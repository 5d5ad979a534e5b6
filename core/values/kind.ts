/** The name of a built-in class, from any realm: `Map`, `Array Iterator`. For a user's own class it is `Object`. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
