<script setup lang="ts">
import type { NuxtError } from '#app';

defineProps<{ error: NuxtError }>();
</script>

<template>
  <main>
    <h1>{{ error.status === 404 ? 'Not found' : 'Something went wrong' }}</h1>
    <NuxtLink to="/">All notes</NuxtLink>
  </main>
</template>
