<script setup lang="ts">
import { useSignal } from 'keyweave/vue';
import { useApiInfiniteQuery, useApiMutation } from 'keyweave/vue-query';
import { tasks } from '../shared/collections.js';
import { loadingLabel, moreLabel } from '../shared/labels.js';
import { clearSearch, search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask } from '../shared/writes.js';
import LoadError from './LoadError.vue';
import OpenTasks from './OpenTasks.vue';
import TaskRow from './TaskRow.vue';
import TextForm from './TextForm.vue';

const [text] = useSignal(search);
const { mutate: add } = useApiMutation(addTask, { onMutate: clearSearch });
const {
  data: list,
  error,
  isPending,
  isPaused,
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
  <p v-if="isPending" class="note" role="status">{{ loadingLabel('tasks', isPaused) }}</p>
  <p v-if="list?.length === 0" class="note" role="status">No tasks found.</p>
  <ul class="tasks" aria-label="Tasks" :inert="isPlaceholderData">
    <TaskRow v-for="task in list" :key="tasks.keyOf(task)" :task />
  </ul>
  <button v-if="list?.length" class="more" :aria-disabled="!hasNextPage || isFetchingNextPage" @click="loadMore">
    {{ moreLabel({ hasNextPage, isFetchingNextPage, isPlaceholderData, isPaused }) }}
  </button>
  <OpenTasks />
</template>
