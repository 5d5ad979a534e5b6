import { createMemo, For, Show, type Accessor, type JSX } from 'solid-js';

interface Props<Item> {
  each: Item[] | undefined;
  by: (item: Item) => string;
  children: (item: Accessor<Item>) => JSX.Element;
}

/** `For` goes by identity, and a changed record is a new object. Going by key, its row keeps its state and the focus. */
export function Keyed<Item extends object>(props: Props<Item>): JSX.Element {
  const byKey = createMemo(() => new Map(props.each?.map((item) => [props.by(item), item])));
  return (
    <For each={[...byKey().keys()]}>
      {(key) => <Show when={byKey().get(key)}>{(item) => props.children(item)}</Show>}
    </For>
  );
}
