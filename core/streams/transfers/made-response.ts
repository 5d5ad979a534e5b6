const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** What describes a response, besides its body. */
export type ResponseHead = Pick<Response, 'status' | 'statusText' | 'headers' | 'url' | 'redirected' | 'type'>;

/** Whether an answer has a body. Browsers give an empty one to those that can't, and a HEAD declares its GET's length. */
export function hasBody(method: string | undefined, response: Response): boolean {
  return !!response.body && method !== 'HEAD' && !STATUSES_WITHOUT_BODY.includes(response.status);
}

/** The size that `Content-Length` declares, if any. */
export function declaredSize(headers: Headers): number | undefined {
  const size = Number(headers.get('content-length') ?? NaN);
  return size >= 0 ? size : undefined;
}

/** A response like `head` with another body. The constructor can't set most members, and refuses statuses over 599. */
export function makeResponse(head: ResponseHead, body: BodyInit | null): Response {
  const { status, headers } = head;
  const response = STATUSES_WITHOUT_BODY.includes(status)
    ? new Response(null, { status, headers })
    : new Response(body, { status: Math.min(status, 599), headers });
  for (const name of ['status', 'statusText', 'url', 'redirected', 'type'] as const) {
    Object.defineProperty(response, name, { value: head[name] });
  }
  return response;
}
