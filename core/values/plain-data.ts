/** Whether `value` is an object literal, from any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && typeof value === 'object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** Copies arrays, plain objects and dates at every depth, so that later changes to `value` don't show. */
export function snapshot<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (value instanceof Date) return new Date(value) as T;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (!copies.has(value)) {
    // Spreading makes even `__proto__` an own property, so assigning to it below sets no prototype.
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
    copies.set(value, copy);
    for (const name of Object.keys(copy)) copy[name] = snapshot(copy[name], copies);
  }
  return copies.get(value) as T;
}
