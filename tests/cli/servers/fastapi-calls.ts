import { isHttpError } from 'keyweave';
import { createApi } from './fastapi.gen.js';

export async function use(baseUrl: string, bytes: Uint8Array<ArrayBuffer>) {
  const api = createApi(baseUrl);
  const { access_token } = await api.token.post({ data: { username: 'ada', password: 'p&ss word' } });
  for (const title of ['One', 'Two', 'Three']) await api.notes.post({ data: { title } });
  await api.notes(2).patch({ data: { done: true } });
  const { title, done } = await api.notes(2).get();
  const filtered = await api.notes.get({ query: { ids: [1, 2] } });
  await api.notes(1).delete();
  const isGone = await api
    .notes(1)
    .get()
    .catch((error) => isHttpError(error, 404));
  const { name, tags } = await api.files.post({ data: { file: new File([bytes], 'a.png'), tags: ['x', 'y'] } });
  const download: Blob = await api.files(name).get();
  return { token: access_token, changed: { title, done }, ids: filtered.map(({ id }) => id), isGone, tags, download };
}
