<script setup lang="ts">
import { useApiMutation, useApiQuery } from 'keyweave/vue-query';
import type { Note } from '~/data';

const { $api, $notes, $queryClient } = useNuxtApp();
const query = useApiQuery(() => $api.notes.get.$query());
const { data: list } = query;
const { mutate: add, error: addError } = useApiMutation((title: string) =>
  $api.notes.post.$mutation({ data: { title } }),
);
const { mutate: toggle, error: toggleError } = useApiMutation(({ id, done }: Note) =>
  $api.notes(id).patch.$mutation({ data: { done: !done } }),
);
await loaded(query);

const preload = (note: Note) => $queryClient.prefetchQuery($api.notes(note.id).get.$query());

const title = ref('');
function submit() {
  add(title.value);
  title.value = '';
}
</script>

<template>
  <div>
    <h1>Notes</h1>
    <ul>
      <li v-for="note in list" :key="$notes.keyOf(note)" :class="{ draft: $notes.isDraft(note) }">
        <input type="checkbox" :aria-label="note.title" :checked="note.done" @change="toggle(note)" />
        <NuxtLink :to="`/notes/${note.id}`" @pointerenter="preload(note)" @focus="preload(note)">{{
          note.title
        }}</NuxtLink>
      </li>
    </ul>
    <form @submit.prevent="submit">
      <input v-model="title" aria-label="New note" required />
      <button>Add</button>
    </form>
    <p v-if="addError || toggleError" role="alert">That could not be saved.</p>
  </div>
</template>
