import { useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { createSignal, For, Show } from 'solid-js';
import { Loaded } from '~/components/loaded';
import type { Note } from '~/data';
import { useData } from '~/data-provider';

export default function NoteList() {
  const { api, notes } = useData();
  const list = useApiQuery(() => api.notes.get.$query());
  const add = useApiMutation((title: string) => api.notes.post.$mutation({ data: { title } }));
  const toggle = useApiMutation(({ id, done }: Note) => api.notes(id).patch.$mutation({ data: { done: !done } }));

  const [title, setTitle] = createSignal('');
  function submit(event: SubmitEvent) {
    event.preventDefault();
    add.mutate(title());
    setTitle('');
  }

  // <For> has no key, so it is given the keys: a row then keeps its DOM node when its draft gets an id.
  const byKey = () => new Map(list.data?.map((note) => [notes.keyOf(note), note]));

  return (
    <Loaded query={list}>
      {() => (
        <>
          <h1>Notes</h1>
          <ul>
            <For each={[...byKey().keys()]}>
              {(key) => (
                <Show when={byKey().get(key)}>
                  {(note) => (
                    <li classList={{ draft: notes.isDraft(note()) }}>
                      <input
                        type="checkbox"
                        aria-label={note().title}
                        checked={note().done}
                        onChange={() => toggle.mutate(note())}
                      />
                      <a href={`/notes/${note().id}`}>{note().title}</a>
                    </li>
                  )}
                </Show>
              )}
            </For>
          </ul>
          <form onSubmit={submit}>
            <input aria-label="New note" required value={title()} onInput={(event) => setTitle(event.target.value)} />
            <button>Add</button>
          </form>
          <Show when={add.isError || toggle.isError}>
            <p role="alert">That could not be saved.</p>
          </Show>
        </>
      )}
    </Loaded>
  );
}
