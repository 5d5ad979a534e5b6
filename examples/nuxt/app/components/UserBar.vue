<script setup lang="ts">
import { useApiQuery } from 'keyweave/vue-query';

const { $api } = useNuxtApp();
const query = useApiQuery(() => $api.session.get.$query());
const { data: session } = query;
await loaded(query);

async function signIn(user: string) {
  await $api.session.put({ data: { user } });
  // A new page starts with an empty cache, so nothing of the last user is left.
  location.assign('/');
}
</script>

<template>
  <header>
    <span>Signed in as {{ session?.user }}</span>
    <button v-for="user in ['ada', 'grace']" :key="user" @click="signIn(user)">Be {{ user }}</button>
  </header>
</template>
