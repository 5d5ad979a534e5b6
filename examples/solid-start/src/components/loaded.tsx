import { HttpStatusCode } from '@solidjs/start';
import { isHttpError } from 'keyweave';
import { Show, type Accessor, type JSX } from 'solid-js';

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: Error | null };
  children: (data: Accessor<NonNullable<Data>>) => JSX.Element;
}

/** Shows a query that a page can't do without. If it has no data, the error page shows, with the API's status. */
export function Loaded<Data>(props: LoadedProps<Data>) {
  const status = () => (isHttpError(props.query.error) ? props.query.error.status : 502);
  const errorPage = () => (
    <Show when={props.query.error}>
      <HttpStatusCode code={status()} />
      <h1>{status() === 404 ? 'Not found' : 'Something went wrong'}</h1>
      <a href="/">All notes</a>
    </Show>
  );
  return (
    <Show when={props.query.data} fallback={errorPage()}>
      {(data) => props.children(data)}
    </Show>
  );
}
