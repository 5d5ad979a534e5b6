import { QueryClient, QueryClientProvider } from '@tanstack/solid-query';
import { useApiQuery } from 'keyweave/solid-query';
import { createComponent, createMemo } from 'solid-js';
import { queriesOf } from './queries';

const within = (component, props, children) =>
  createComponent(component, {
    ...props,
    get children() {
      return children();
    },
  });

/** The page for either Solid. `Boundary` is its component that waits for data. */
export function pageOf(baseUrl, Boundary) {
  function Content() {
    const results = queriesOf(baseUrl).map((describe) => useApiQuery(describe));
    return within(Boundary, {}, () => createMemo(() => results.map(({ data }) => data).join(' ')));
  }
  return () => within(QueryClientProvider, { client: new QueryClient() }, () => createComponent(Content, {}));
}
