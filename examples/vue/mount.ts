import { VueQueryPlugin } from '@tanstack/vue-query';
import { createApp } from 'vue';
import { queryClient } from '../shared/clients.js';
import TaskBoard from './TaskBoard.vue';

export function mountVue(root: Element): void {
  createApp(TaskBoard).use(VueQueryPlugin, { queryClient }).mount(root);
}
