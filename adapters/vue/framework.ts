import { computed, customRef, hasInjectionContext, inject, onScopeDispose, ssrContextKey } from 'vue';
import type { Framework } from '../../core/signals/bridge/framework.js';

export const vue: Framework = {
  createTrigger() {
    let notify!: () => void;
    const source = customRef((track, trigger) => {
      notify = trigger;
      return { get: track, set: trigger };
    });
    return { track: () => source.value, notify };
  },
  createMemo(compute) {
    const memo = computed(compute);
    return () => memo.value;
  },
  onDispose: (cleanup) => onScopeDispose(cleanup, true),
  isServerRender: () => hasInjectionContext() && !!inject(ssrContextKey, null),
};
