<script setup lang="ts">
import { useSignal, useSignalEffect } from 'keyweave/vue';
import { useApiInfiniteQuery, useApiQuery } from 'keyweave/vue-query';
import { onServerPrefetch } from 'vue';
import { paging, theme } from '../session';

const { session } = defineProps(['session']);
const [look] = useSignal(theme);
useSignalEffect(theme, () => {});
const me = useApiQuery(() => theme.value && session.api.me.get.$query());
const feed = useApiInfiniteQuery((page) => session.api(session.topic.value).get.$query({ query: { page } }), paging);
const switchTopic = () => session.setTopic('sport');
onServerPrefetch(() => Promise.all([me.suspense(), feed.suspense()]));
</script>

<template>
  <button :class="look" @click="switchTopic">{{ `${me.data.value}, ${feed.data.value?.pages}` }}</button>
</template>
