import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Application, Request } from 'express';

const LARGEST_UPLOAD = 50_000_000;

/** Loopback would take any file at once, and leave a progress bar nothing to show. This is 10 MB a second. */
const BYTES_PER_MILLISECOND = 10_000;

async function readFile(request: Request): Promise<File | undefined> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of request) {
    chunks.push(chunk);
    await sleep(chunk.length / BYTES_PER_MILLISECOND);
  }
  const headers = { 'content-type': request.headers['content-type'] ?? '' };
  const file = (await new Response(new Blob(chunks), { headers }).formData()).get('file');
  return file instanceof File ? file : undefined;
}

/** Keeps an uploaded file in memory, under an address that can't be guessed, and hands its record on to json-server. */
export function acceptUploads(app: Application): void {
  const files = new Map<string, { name: string; bytes: Buffer }>();

  app.post('/api/tasks/:id/attachments', async (request, response, next) => {
    if (Number(request.headers['content-length']) > LARGEST_UPLOAD) return void response.sendStatus(413);
    const file = await readFile(request).catch(() => undefined);
    if (!file) return void response.sendStatus(400);
    const key = randomUUID();
    files.set(key, { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) });
    request.body = { name: file.name, url: `/files/${key}` };
    next();
  });

  app.get('/files/:key', (request, response) => {
    const file = files.get(request.params.key);
    if (file) response.attachment(file.name).type('application/octet-stream').send(file.bytes);
    else response.sendStatus(404);
  });
}
