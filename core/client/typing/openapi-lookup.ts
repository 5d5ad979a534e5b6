// The `paths` type that openapi-typescript writes marks what is absent as `?: never`, while other generators leave it
// out. So every lookup goes through `Get`.

/** A member of `T`, or `never` where it is absent in either way. */
export type Get<T, Name> = Name extends keyof T ? Exclude<T[Name], undefined> : never;

/** `Get` for each member of a union. */
export type GetEach<T, Name> = T extends unknown ? Get<T, Name> : never;

/** Media types that are read as JSON. Spring and others write the wildcard for it. */
export type JsonType = `${string}${'/' | '+'}json${'' | `;${string}`}` | '*/*';

/** How a generated file marks a slug or a header that its table writes, and which may so be a list or an object. */
export type Styled<T> = { '~styled': T };
