import { bearer, computed, createBuilder, effect, isHttpError, retry, signal, timeout } from 'keyweave';
import { definition, report } from './server.mjs';

const api = definition.build({ middleware: [bearer({ token: () => 'token' }), retry(1), timeout(30_000)] });

const titles = signal(await api.posts.get());
const count = computed(() => titles.value.length);
const counts = [];
effect(() => counts.push(count.value));
titles.value = await api.posts.post({ data: { title: 'Second' } });

report({
  titles,
  counts,
  failure: await api
    .posts(9)
    .get()
    .catch((error) => isHttpError(error, 404) && error.body),
  key: createBuilder({ posts: { list: api.posts.get } }).posts.list.$use(),
});
