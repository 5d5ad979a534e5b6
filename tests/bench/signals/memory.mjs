/** The heap drifts by some 300 kB on its own, which this many nodes bring below a byte each. */
const COUNT = 400_000;

function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Heap bytes for each signal, computed and effect. The last two include one edge, but not the user's function. */
export function measureMemory({ signal, computed, effect, read }) {
  const held = [];
  function bytesEach(make) {
    const nodes = new Array(COUNT).fill(null);
    held.push(nodes);
    const before = heapUsed();
    for (let i = 0; i < COUNT; i++) nodes[i] = make();
    return Math.round((heapUsed() - before) / COUNT);
  }

  const source = signal(0);
  const derive = () => read(source);
  const observe = () => void read(source);
  return {
    signal: bytesEach(() => signal(0)),
    computed: bytesEach(() => {
      const node = computed(derive);
      read(node);
      return node;
    }),
    effect: bytesEach(() => effect(observe)),
  };
}
