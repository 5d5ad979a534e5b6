import { Window } from 'happy-dom';

const DOM = ['document', 'Node', 'Element', 'HTMLElement', 'SVGElement', 'Text', 'Comment', 'Document', 'ShadowRoot'];

/** A DOM for components. Unlike vitest's own, it leaves Node's real `fetch` in place. */
export default {
  name: 'dom',
  viteEnvironment: 'client',
  setup(global) {
    const window = new Window();
    Object.assign(global, { window }, Object.fromEntries(DOM.map((name) => [name, window[name]])));
    return { teardown: () => window.happyDOM.close() };
  },
};
