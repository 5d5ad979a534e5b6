import type { RouteDefinition, RouteSectionProps } from '@solidjs/router';
import { useApiQuery } from 'keyweave/solid-query';
import { Loaded } from '~/components/loaded';
import { useData } from '~/data-provider';

export const route = {
  preload({ params, intent }) {
    // At hydration the server's data is not in the cache yet, so this would fetch it again.
    if (intent === 'initial') return;
    const { api, queryClient } = useData();
    void queryClient.prefetchQuery(api.notes(params.id!).get.$query());
  },
} satisfies RouteDefinition;

export default function NotePage(props: RouteSectionProps) {
  const { api } = useData();
  const query = useApiQuery(() => api.notes(props.params.id!).get.$query());

  return (
    <Loaded query={query}>
      {(note) => (
        <article>
          <h1>{note().title}</h1>
          <p>{note().done ? 'Done' : 'Open'}</p>
          <a href="/">All notes</a> · <a href={`/notes/${note().id + 1}`}>Next note</a>
        </article>
      )}
    </Loaded>
  );
}
