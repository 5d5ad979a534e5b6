/** Refuses anything but a function at the call that passed it, rather than at some later run. */
export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw new TypeError(`${name} must be a function`);
}
