import { createApi } from './api.gen.js';

const sent: string[] = [];
const api = createApi('/api', {
  async fetch(url) {
    sent.push(url);
    return new Response('[]');
  },
});

await api.pets.get({ query: { tags: ['a', 'b'] } });
const photo: Blob = await api.pets(7).photo.get();
console.log(JSON.stringify({ sent, photoSize: photo.size }));

// @ts-expect-error -- a pet has a name
export const mistake = () => api.pets.post({ data: {} });
