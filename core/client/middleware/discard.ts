/** Cancels the body of a response that nobody will read, which frees its socket. */
export function discard({ body }: Response): void {
  body?.cancel?.().catch(() => {});
  // node-fetch's body is a Node stream.
  (body as { destroy?(): void } | null)?.destroy?.();
}
