import * as stock from '@tanstack/solid-query';
import * as signals from 'keyweave/solid';
import { useApiInfiniteQuery, useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { createComponent, createMemo, createSignal } from 'solid-js';

const withClient = (hook) => (describe, options, client) => hook(describe, options, client && (() => client));

/** The harness for either Solid, given what differs between them. */
export function solidHarness({ render, insert, Suspense, ErrorBoundary, keyed, errorOf = (error) => error, ...rest }) {
  const within = (component, props, children) => () =>
    createComponent(component, {
      ...props,
      get children() {
        return children();
      },
    });

  const withElement = (component) => () => {
    const element = document.createElement('span');
    insert(element, component());
    return element;
  };

  return {
    stock,
    signals,
    read: (accessor) => accessor(),
    state: createSignal,
    derive: (compute) => createMemo(() => compute()),
    query: withClient(useApiQuery),
    infinite: withClient(useApiInfiniteQuery),
    mutation: withClient(useApiMutation),
    stockQuery: (options) => stock.useQuery(() => options),
    stockMutation: (options) => stock.useMutation(() => options),
    rows: (list, keyOf, textOf) =>
      keyed(list, keyOf, (record) => {
        const element = document.createElement('li');
        insert(element, () => textOf(record()));
        return element;
      }),
    suspend: (_, view) => view,
    render(element, components, { client, fallback, boundary }) {
      let app = () => components.map((component) => createComponent(withElement(component), {}));
      if (fallback !== undefined) app = within(Suspense, { fallback }, app);
      if (boundary) app = within(ErrorBoundary, { fallback: (error) => boundary(errorOf(error)) }, app);
      if (client) app = within(stock.QueryClientProvider, { client }, app);
      return render(app, element);
    },
    ...rest,
  };
}
