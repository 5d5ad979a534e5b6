import { computed, effect, effectScope, signal, untracked, type ReadonlySignal, type Signal } from 'keyweave';

/** Makes an element. A string among its children is always text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A text node that follows the signals that `read` reads. */
export function text(read: () => string): Text {
  const node = new Text();
  effect(() => (node.data = read()));
  return node;
}

/** Shows what `create` makes while `condition` is truthy. The effects that it makes end when it goes. */
export function when(condition: () => unknown, create: () => Element): Node {
  const isShown = computed(() => Boolean(condition()));
  const anchor = new Text();
  const fragment = new DocumentFragment();
  fragment.append(anchor);
  effect(() => {
    if (!isShown.value) return;
    const element = untracked(create);
    anchor.before(element);
    return () => element.remove();
  });
  return fragment;
}

/** Fills `list` with an element for each item. It lasts as long as the item's key, and so keeps its state and the focus. */
export function each<Item>(
  list: Element,
  read: () => readonly Item[] | undefined,
  keyOf: (item: Item) => string | number,
  create: (item: ReadonlySignal<Item>) => Element,
): Element {
  const rows = new Map<string | number, { item: Signal<Item>; element: Element; end: () => void }>();

  function addRow(value: Item): void {
    const item = signal(value);
    let element!: Element;
    const end = effectScope(() => (element = create(item)));
    rows.set(keyOf(value), { item, element, end });
  }

  function update(items: readonly Item[] = []): void {
    const keys = new Set(items.map(keyOf));
    for (const [key, row] of rows) {
      if (keys.has(key)) continue;
      row.end();
      row.element.remove();
      rows.delete(key);
    }
    items.forEach((item, index) => {
      if (!rows.has(keyOf(item))) addRow(item);
      const row = rows.get(keyOf(item))!;
      row.item.value = item;
      if (list.children[index] !== row.element) list.insertBefore(row.element, list.children[index] ?? null);
    });
  }

  // What a subscriber makes does not end with it, so the rows outlast each update, and are ended here.
  computed(read).subscribe(update);
  effect(() => () => update([]));
  return list;
}
