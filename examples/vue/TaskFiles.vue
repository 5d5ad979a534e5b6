<script setup lang="ts">
import { useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { ref } from 'vue';
import { api } from '../shared/clients.js';
import { attachments } from '../shared/collections.js';
import { attachFile } from '../shared/writes.js';
import LoadError from './LoadError.vue';

const { taskId } = defineProps<{ taskId: number }>();

const { data: list, error, refetch } = useApiQuery(() => api.tasks(taskId).attachments.get.$query());
const { mutate: attach, isPending: isUploading } = useApiMutation(attachFile);
const sent = ref(0);

function upload(input: HTMLInputElement): void {
  const file = input.files?.[0];
  sent.value = 0;
  if (file) attach({ taskId, file, onProgress: (share) => (sent.value = share) });
  input.value = '';
}
</script>

<template>
  <div class="files">
    <LoadError v-if="error" subject="the files" @retry="refetch()" />
    <ul aria-label="Files">
      <li v-for="file in list" :key="attachments.keyOf(file)" :class="{ draft: attachments.isDraft(file) }">
        <a :href="file.url || undefined" download>{{ file.name }}</a>
      </li>
    </ul>
    <progress v-if="isUploading" aria-label="Upload" :value="sent" />
    <input
      type="file"
      aria-label="Attach a file"
      :disabled="isUploading"
      @change="upload($event.target as HTMLInputElement)"
    />
  </div>
</template>
