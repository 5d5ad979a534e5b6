// Lets a block import a Vue component. Loading `vue` also declares `defineProps` and the other macros.
declare module '*.vue' {
  import type { Component } from 'vue';
  const component: Component;
  export default component;
}
