import type { Key } from '../../keys/descriptors.js';
import type { Path } from '../wire/path.js';

/** A path's ending that is no part of the resource's name: a format, as in `5.json`, or an action, as in `5:publish`. */
const SUFFIX = /(\.json|\.xml)$|:[\w-]+$/;

/** Matches any request object, and no further segment. */
const ANY_REQUEST = {};

/** What a write outdates: everything at or under its path, and each path above it by itself. */
export function keysOutdatedBy(prefix: Key, { segments, encoded }: Path): Key[] {
  const whole = [...prefix, ...segments];
  // The empty key would match the whole cache, and `[{}]` every other prefix that starts with an object.
  if (!whole.length) return ['GET', 'HEAD', 'POST'].map((method) => [{ method }]);

  const keys: Key[] = [whole];
  const [suffix, format] = SUFFIX.exec(encoded) ?? [];
  const above = [...segments];
  const last = above.pop();
  if (suffix) keys.push([...prefix, ...above, last!.slice(0, -suffix.length)]);
  while (above.length) {
    const name = above.pop();
    keys.push([...prefix, ...above, name, ANY_REQUEST]);
    if (format) keys.push([...prefix, ...above, name + format, ANY_REQUEST]);
  }
  return keys;
}
