<script setup lang="ts">
defineProps<{ subject: string }>();
const emit = defineEmits<{ retry: [] }>();
</script>

<template>
  <p class="error" role="alert">
    <span>Could not load {{ subject }}.</span>
    <button @click="emit('retry')">Try again</button>
  </p>
</template>
