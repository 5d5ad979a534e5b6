import { QueryClientProvider } from '@tanstack/solid-query';
import { useSignal, useSignalEffect } from 'keyweave/solid';
import { useApiInfiniteQuery, useApiQuery } from 'keyweave/solid-query';
import { Suspense } from 'solid-js';
import { paging, theme } from '../session';

function Content({ session }) {
  const [look] = useSignal(theme);
  useSignalEffect(theme, () => {});
  const me = useApiQuery(() => theme.value && session.api.me.get.$query());
  const feed = useApiInfiniteQuery((page) => session.api(session.topic.value).get.$query({ query: { page } }), paging);
  return (
    <Suspense>
      <button class={look()} onClick={() => session.setTopic('sport')}>
        {`${me.data}, ${feed.data?.pages}`}
      </button>
    </Suspense>
  );
}

export const HomePage = (props) => (
  <QueryClientProvider client={props.queryClient}>
    <Content session={props.session} />
  </QueryClientProvider>
);
