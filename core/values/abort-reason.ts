/** An error like the platform's own of that name. React Native has no `DOMException`. */
export function platformError(message: string, name: 'AbortError' | 'TimeoutError'): Error {
  return globalThis.DOMException ? new DOMException(message, name) : Object.assign(new Error(message), { name });
}

/** What an aborted request rejects with. React Native's signals have no `reason`. */
export function abortReason({ reason }: AbortSignal): unknown {
  return reason === undefined ? platformError('The request was aborted.', 'AbortError') : reason;
}
