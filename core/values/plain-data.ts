/** Whether `value` is an object literal, from any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!value || typeof value !== 'object') return false;
  // Each realm has its own `Object.prototype`, which is known by having no prototype itself.
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Whether `value` is a list of named fields that can be added to. */
export function isForm(value: unknown): value is FormData | URLSearchParams {
  return value instanceof FormData || value instanceof URLSearchParams;
}

function copyForm(form: FormData | URLSearchParams): FormData | URLSearchParams {
  // React Native's `FormData` can't be read, and so stays as it is.
  if (!form.forEach) return form;
  const copy = new (form.constructor as typeof FormData)();
  form.forEach((value, name) => copy.append(name, value));
  return copy;
}

/** Copies arrays, plain objects, dates and forms at every depth, so that later changes to `value` don't show. */
export function snapshot<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (!value || typeof value !== 'object') return value;
  if (value instanceof Date) return new Date(value) as T;
  if (!Array.isArray(value) && !isPlainObject(value)) return isForm(value) ? (copyForm(value) as T) : value;
  if (!copies.has(value)) {
    // Spreading makes even `__proto__` an own property, so assigning to it below sets no prototype.
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
    copies.set(value, copy);
    for (const name of Object.keys(copy)) copy[name] = snapshot(copy[name], copies);
  }
  return copies.get(value) as T;
}
