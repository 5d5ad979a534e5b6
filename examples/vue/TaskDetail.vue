<script setup lang="ts">
import { useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { api } from '../shared/clients.js';
import { addComment, addCommentOptions, isDraft } from '../shared/writes.js';
import LoadError from './LoadError.vue';
import TextForm from './TextForm.vue';

const { id } = defineProps<{ id: number }>();

const { data: task, error: taskError, refetch: refetchTask } = useApiQuery(() => api.tasks(id).get.$query());
const {
  data: comments,
  error: commentsError,
  refetch: refetchComments,
} = useApiQuery(() => api.tasks(id).comments.get.$query());
const { mutate: comment } = useApiMutation(addComment, addCommentOptions);

function retry(): void {
  void refetchTask();
  void refetchComments();
}
</script>

<template>
  <section class="detail" aria-label="Details">
    <LoadError v-if="taskError || commentsError" subject="the details" @retry="retry" />
    <template v-else-if="task && comments">
      <h3>Task {{ task.id }} · {{ task.done ? 'Done' : 'Open' }}</h3>
      <p>{{ task.notes || 'No notes.' }}</p>
      <ul class="comments" aria-label="Comments">
        <li v-for="item in comments" :key="item.id" :class="{ draft: isDraft(item) }">{{ item.text }}</li>
      </ul>
      <p v-if="comments.length === 0" class="note">No comments yet.</p>
      <TextForm label="New comment" action="Post" @submit="comment({ taskId: id, text: $event })" />
    </template>
    <p v-else class="note" role="status">Loading details…</p>
  </section>
</template>
