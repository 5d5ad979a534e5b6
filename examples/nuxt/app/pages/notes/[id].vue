<script setup lang="ts">
import { useApiQuery } from 'keyweave/vue-query';

const { $api } = useNuxtApp();
const route = useRoute();
const query = useApiQuery(() => $api.notes(route.params.id as string).get.$query());
const { data: note } = query;
await loaded(query);
</script>

<template>
  <article v-if="note">
    <h1>{{ note.title }}</h1>
    <p>{{ note.done ? 'Done' : 'Open' }}</p>
    <NuxtLink to="/">All notes</NuxtLink> · <NuxtLink :to="`/notes/${note.id + 1}`">Next note</NuxtLink>
  </article>
</template>
