/** Refuses anything but a function at the call that passed it, rather than at some later run. */
export const requireFunction = (value: unknown, call: string, name = 'fn'): void => {
  if (typeof value !== 'function') throw TypeError(`${call}: ${name} must be a function`);
};
