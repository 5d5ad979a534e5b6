<script setup lang="ts">
import { useSignal } from 'keyweave/vue';
import { useApiInfiniteQuery, useApiMutation } from 'keyweave/vue-query';
import { search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask, addTaskOptions } from '../shared/writes.js';
import LoadError from './LoadError.vue';
import TaskRow from './TaskRow.vue';
import TextForm from './TextForm.vue';

const [text] = useSignal(search);
const { mutate: add } = useApiMutation(addTask, addTaskOptions);
const {
  data: tasks,
  error,
  isPending,
  isPlaceholderData,
  hasNextPage,
  isFetchingNextPage,
  fetchNextPage,
  refetch,
} = useApiInfiniteQuery(taskPage, taskPageOptions);

function loadMore(): void {
  if (hasNextPage.value && !isFetchingNextPage.value) void fetchNextPage();
}
</script>

<template>
  <input v-model="text" type="search" aria-label="Search tasks" placeholder="Search tasks" />
  <TextForm label="New task" action="Add" @submit="add" />
  <LoadError v-if="error" subject="the tasks" @retry="refetch()" />
  <p v-if="isPending" class="note" role="status">Loading tasks…</p>
  <p v-if="tasks?.length === 0" class="note" role="status">No tasks found.</p>
  <ul class="tasks" aria-label="Tasks" :inert="isPlaceholderData">
    <TaskRow v-for="task in tasks" :key="task.id" :task />
  </ul>
  <button v-if="tasks?.length" class="more" :aria-disabled="!hasNextPage || isFetchingNextPage" @click="loadMore">
    {{ isFetchingNextPage || isPlaceholderData ? 'Loading…' : hasNextPage ? 'Load more' : 'No more tasks' }}
  </button>
</template>
