<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';

/** With `initial` the form edits that text, and takes the focus. */
const { initial } = defineProps<{ label: string; action: string; initial?: string }>();
const emit = defineEmits<{ submit: [text: string]; cancel: [] }>();

const text = ref(initial ?? '');
const input = useTemplateRef('input');

onMounted(() => {
  if (initial) input.value?.focus();
});

function submit(): void {
  if (text.value.trim()) emit('submit', text.value.trim());
  text.value = '';
}
</script>

<template>
  <form @submit.prevent="submit" @keydown.esc="emit('cancel')">
    <input ref="input" v-model="text" :aria-label="label" :placeholder="label" />
    <button>{{ action }}</button>
  </form>
</template>
