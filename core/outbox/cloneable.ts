import { isPlainObject } from '../values/plain-data.js';

/** Whether IndexedDB gives a value back as it took it. An instance of a class would come back without its methods. */
export function isCloneable(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isCloneable);
  const isPrimitive = Object(value) !== value;
  return isPrimitive ? typeof value !== 'symbol' : value instanceof Date;
}
