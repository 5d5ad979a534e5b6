import { QueryClientProvider } from '@tanstack/solid-query';
import { useSignal, useSignalEffect } from 'keyweave/solid';
import { useApiInfiniteQuery, useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { createComponent, Loading } from 'solid-js';
import { paging, theme } from '../session';

// Solid 2's JSX compiler needs Node 22, so this is written as it would compile. Each side brings its own `Button`.

const within = (component, props, children) =>
  createComponent(component, {
    ...props,
    get children() {
      return children();
    },
  });

function Content({ session, Button }) {
  const [look] = useSignal(theme);
  useSignalEffect(theme, () => {});
  const me = useApiQuery(() => theme.value && session.api.me.get.$query());
  const feed = useApiInfiniteQuery((page) => session.api(session.topic.value).get.$query({ query: { page } }), paging);
  // Never sent. Making it must take no hydration id on one side alone.
  useApiMutation(() => session.api.me.put.$mutation());
  const text = () => look() && `${me.data}, ${feed.data.pages}`;
  return within(Loading, {}, () => createComponent(Button, { text, onClick: () => session.setTopic('sport') }));
}

export const homePage = (client, session, Button) =>
  within(QueryClientProvider, { client }, () => createComponent(Content, { session, Button }));
