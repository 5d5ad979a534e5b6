<script setup lang="ts">
import { useApiMutation } from 'keyweave/vue-query';
import { ref, useTemplateRef } from 'vue';
import type { Task } from '../shared/api.js';
import { tasks } from '../shared/collections.js';
import { focusNeighbour } from '../shared/focus.js';
import { deleteTask, editTask } from '../shared/writes.js';
import TaskDetail from './TaskDetail.vue';
import TextForm from './TextForm.vue';

const { task } = defineProps<{ task: Task }>();

const { mutate: edit } = useApiMutation(editTask);
const { mutate: remove } = useApiMutation(deleteTask);
const isOpen = ref(false);
const isRenaming = ref(false);
const row = useTemplateRef('row');
const renameButton = useTemplateRef('renameButton');

function endRenaming(title?: string): void {
  if (title && title !== task.title) edit({ id: task.id, title });
  isRenaming.value = false;
  renameButton.value?.focus();
}

function removeRow(): void {
  focusNeighbour(row.value!);
  remove(task.id);
}
</script>

<template>
  <li ref="row" :class="{ done: task.done }">
    <div class="task" :class="{ draft: tasks.isDraft(task) }">
      <input
        type="checkbox"
        :aria-label="`Finish ${task.title}`"
        :checked="task.done"
        @change="edit({ id: task.id, done: !task.done })"
      />
      <TextForm
        v-if="isRenaming"
        label="Title"
        action="Save"
        :initial="task.title"
        @submit="endRenaming"
        @cancel="endRenaming()"
      />
      <button v-else class="title" :aria-expanded="isOpen" @click="isOpen = !isOpen">{{ task.title }}</button>
      <button
        ref="renameButton"
        class="icon rename"
        :aria-label="`Rename ${task.title}`"
        @click="isRenaming = !isRenaming"
      />
      <button class="icon delete" :aria-label="`Delete ${task.title}`" @click="removeRow" />
    </div>
    <TaskDetail v-if="isOpen" :task />
  </li>
</template>
