/** Cancels the body of a response that nobody will read, which frees its socket. */
export function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}
