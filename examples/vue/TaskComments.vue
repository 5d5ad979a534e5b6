<script setup lang="ts">
import { useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { api } from '../shared/clients.js';
import { comments } from '../shared/collections.js';
import { loadingLabel } from '../shared/labels.js';
import { addComment } from '../shared/writes.js';
import LoadError from './LoadError.vue';
import TextForm from './TextForm.vue';

const { taskId } = defineProps<{ taskId: number }>();

const { data: list, error, isPending, isPaused, refetch } = useApiQuery(() => api.tasks(taskId).comments.get.$query());
const { mutate: add } = useApiMutation(addComment);
</script>

<template>
  <LoadError v-if="error" subject="the comments" @retry="refetch()" />
  <p v-if="isPending" class="note" role="status">{{ loadingLabel('comments', isPaused) }}</p>
  <p v-if="list?.length === 0" class="note">No comments yet.</p>
  <ul class="comments" aria-label="Comments">
    <li v-for="comment in list" :key="comments.keyOf(comment)" :class="{ draft: comments.isDraft(comment) }">
      {{ comment.text }}
    </li>
  </ul>
  <TextForm label="New comment" action="Post" @submit="add({ taskId, text: $event })" />
</template>
