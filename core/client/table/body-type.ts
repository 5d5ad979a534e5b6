// Chooses among the media types that an operation declares for its body. The command types `data` by the same rules.

export const JSON_TYPE = 'application/json';
const JSON_PATCH = 'application/json-patch+json';
const MERGE_PATCH = 'application/merge-patch+json';
const JSON_SUFFIX = /[/+-]json(-[\d.]+)?$/;

/** What the choice depends on: `data` is an object with a file in it, a list, or any other value. */
export type DataKind = 'files' | 'list' | 'object';

/** `'Text/Plain; charset=utf-8'` → `'text/plain'`. */
export function essenceOf(type: string): string {
  return type.split(';')[0]!.trim().toLowerCase();
}

export function isMultipart(type: string): boolean {
  return essenceOf(type).startsWith('multipart/');
}

export function isUrlEncoded(type: string): boolean {
  return essenceOf(type) === 'application/x-www-form-urlencoded';
}

/** Whether a type is one JSON value, as `application/x-amz-json-1.1` is and JSON lines are not. */
export function isJson(type: string): boolean {
  return JSON_SUFFIX.test(essenceOf(type));
}

export function isText(type: string): boolean {
  return essenceOf(type).startsWith('text/');
}

/** Whether a type stands for many: `image/*`. */
export function isRange(type: string): boolean {
  return essenceOf(type).includes('*');
}

/** The declared type that suits `data`. It may be a range. */
export function chooseType(types: string[], kind: DataKind): string {
  const declared = (essence: string): string | undefined => types.find((type) => essenceOf(type) === essence);
  return (
    (kind === 'files' ? types.find(isMultipart) : undefined) ??
    declared(JSON_TYPE) ??
    declared('*/*') ??
    declared(kind === 'list' ? JSON_PATCH : MERGE_PATCH) ??
    types[0]!
  );
}

/** The type to send bytes as. A file keeps its `own` where the operation takes that, or takes a range. */
export function typeOfBytes(types: string[], own: string | undefined): string | undefined {
  if (own && types.some((type) => isRange(type) || essenceOf(type) === essenceOf(own))) return own;
  const concrete = types.filter((type) => !isRange(type) && !isMultipart(type) && !isUrlEncoded(type));
  const notJson = concrete.find((type) => !isJson(type));
  return notJson ?? (types.some(isRange) ? undefined : concrete[0]) ?? own;
}
