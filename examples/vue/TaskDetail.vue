<script setup lang="ts">
import type { Task } from '../shared/api.js';
import { taskHeading } from '../shared/labels.js';
import TaskComments from './TaskComments.vue';
import TaskFiles from './TaskFiles.vue';

defineProps<{ task: Task }>();
</script>

<template>
  <section class="detail" aria-label="Details">
    <h3>{{ taskHeading(task) }}</h3>
    <p>{{ task.notes || 'No notes.' }}</p>
    <TaskComments :task-id="task.id" />
    <TaskFiles :task-id="task.id" />
  </section>
</template>
