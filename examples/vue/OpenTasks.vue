<script setup lang="ts">
import { useApiQuery } from 'keyweave/vue-query';
import { tasks } from '../shared/collections.js';
import { openTasks } from '../shared/queries.js';

const { data: list } = useApiQuery(openTasks);
</script>

<template>
  <section v-if="list" class="open-tasks">
    <h3>Still open · {{ list.length }}</h3>
    <ul aria-label="Open tasks">
      <li v-for="task in list" :key="tasks.keyOf(task)">{{ task.title }}</li>
    </ul>
  </section>
</template>
