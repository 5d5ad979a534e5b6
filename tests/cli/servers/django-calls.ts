import { isHttpError } from 'keyweave';
import { createApi } from './django.gen.js';

export async function use(baseUrl: string, bytes: Uint8Array<ArrayBuffer>) {
  const api = createApi(baseUrl);
  const { token } = await api.login.post({ data: { username: 'ada', password: 'p&ss word' } });
  for (const title of ['One', 'Two', 'Three']) await api.notes.post({ data: { title } });
  await api.notes(2).patch({ data: { done: true } });
  const { title, done } = await api.notes(2).get();
  const filtered = await api.notes.get({ query: { id__in: [1, 2] } });
  await api.notes(1).delete();
  const isGone = await api
    .notes(1)
    .get()
    .catch((error) => isHttpError(error, 404));
  const { id } = await api.notes.post({ data: { title: 'Four', file: new File([bytes], 'a.png') } });
  const download: Blob = await api.notes(id).download.get();
  return { token, changed: { title, done }, ids: filtered.map((note) => note.id), isGone, download };
}
