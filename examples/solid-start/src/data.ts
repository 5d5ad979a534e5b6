import { QueryClient } from '@tanstack/solid-query';
import { collection, papi, retryTransient } from 'keyweave';
import { isServer } from 'solid-js/web';

const note = { id: 0, title: '', done: false };
const session = { user: '' };

export type Note = typeof note;

const definition = papi('/api')
  .path('session', (p) => p.get(session).put(session, (e) => e.bodyReq(session)))
  .path('notes', (p) =>
    p
      .get([note])
      .post(note, (e) => e.bodyReq({ title: '' }))
      .slug((p) => p.get(note).patch(note, (e) => e.bodyReq({ done: false }))),
  );

/** All that holds a user's data. The server makes it for each request, and the browser once. */
export function createData(options?: Parameters<typeof definition.build>[0]) {
  const api = definition.build(options);
  const queryClient = new QueryClient({
    defaultOptions: {
      queries: {
        staleTime: 60_000,
        retry: retryTransient,
        // The server runs a component again once its query has ended. As a new mount, that would hide the error.
        retryOnMount: !isServer,
      },
    },
  });
  const notes = collection(queryClient, api.notes.get).createdBy(api.notes.post, (data, id) => ({
    id,
    done: false,
    ...data,
  }));
  return { api, queryClient, notes };
}
