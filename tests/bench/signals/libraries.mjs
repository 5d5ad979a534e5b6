// Each library behind the same few functions. A process loads one library only, so the engine inlines them.

const accessors = {
  read: (node) => node.value,
  write: (node, value) => {
    node.value = value;
  },
};

/** For each library: the package, the exports whose size is measured, and how to drive it. */
export const libraries = {
  keyweave: {
    from: 'keyweave',
    names: 'signal, computed, effect, batch',
    adapt: ({ signal, computed, effect, batch }) => ({ signal, computed, effect, batch, ...accessors }),
  },

  'alien-signals': {
    from: 'alien-signals',
    names: 'signal, computed, effect, startBatch, endBatch',
    adapt: ({ signal, computed, effect, startBatch, endBatch }) => ({
      signal,
      computed,
      effect,
      batch(fn) {
        startBatch();
        try {
          fn();
        } finally {
          endBatch();
        }
      },
      read: (node) => node(),
      write: (node, value) => {
        node(value);
      },
    }),
  },

  Preact: {
    from: '@preact/signals-core',
    names: 'signal, computed, effect, batch',
    adapt: ({ signal, computed, effect, batch }) => ({ signal, computed, effect, batch, ...accessors }),
  },

  Vue: {
    from: '@vue/reactivity',
    names: 'shallowRef, computed, effect',
    // Vue exports no batch, so this one holds effects back through their scheduler, as Vue's own watchers do.
    adapt({ shallowRef, computed, ReactiveEffect }) {
      const waiting = [];
      let batching = false;
      function scheduler() {
        if (batching) waiting.push(this);
        else this.runIfDirty();
      }
      return {
        signal: shallowRef,
        computed,
        effect(fn) {
          const node = new ReactiveEffect(fn);
          node.scheduler = scheduler;
          node.run();
          return node.stop.bind(node);
        },
        batch(fn) {
          batching = true;
          fn();
          batching = false;
          while (waiting.length) waiting.pop().runIfDirty();
        },
        ...accessors,
      };
    },
  },
};
