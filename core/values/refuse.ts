/**
 * Throws for a caller's mistake. `label` names the call, as in `GET /posts`. `reason` says what is wrong and what to do,
 * and quotes no value, since any may be a secret.
 */
export function refuse(label: string, reason: string): never {
  throw new TypeError(`${label}: ${reason}.`);
}
