/** Refuses anything but a function at the call that passed it, rather than at some later run. */
export const requireFunction = (value: unknown, name: string): void => {
  if (typeof value !== 'function') throw TypeError(`${name}: expected a function`);
};
