import { isHttpError, openapi, type OpenApiClient } from 'keyweave';
import type { paths } from './paths';

// These calls are type-checked against what openapi-typescript writes, and then sent to Prism.

type Api = OpenApiClient<paths>;
type Book = { id: number; title: string };

export const connect = (url: string): Api => openapi<paths>(url);

export const valid = {
  query: (api: Api): Promise<Book[]> =>
    api.books.get({ query: { limit: 2, tag: ['a', 'b c'], filter: { lent: false } } }),
  json: (api: Api): Promise<Book> => api.books.post({ data: { title: 'é' }, headers: { 'Idempotency-Key': 'k' } }),
  slug: (api: Api): Promise<Book> => api.books(1).get(),
  empty: (api: Api): Promise<undefined> => api.books(1).delete(),
  form: (api: Api): Promise<Book> =>
    api.books(1).loans.post({
      data: { note: 'a & b', days: 7 },
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    }),
  multipart: (api: Api): Promise<Book> =>
    api.books(1).cover.put({
      data: { caption: 'Front', image: new File(['png'], 'cover.png') },
      headers: { 'content-type': 'multipart/form-data' },
    }),
  mixed: (api: Api): Promise<string> => api.$path('/exports/{name}.csv', { name: 'all books' }).get({ parse: 'text' }),
};

export const invalid = {
  // @ts-expect-error `limit` is required
  query: (api: Api) => api.books.get({ query: {} }),
  // @ts-expect-error the header is required
  header: (api: Api) => api.books.post({ data: { title: '' } }),
  // @ts-expect-error `title` is a string
  json: (api: Api) => api.books.post({ data: { title: 1 }, headers: { 'Idempotency-Key': 'k' } }),
  // @ts-expect-error `id` is a number
  slug: (api: Api) => api.books('one').get(),
  // @ts-expect-error without its content type, a form would be sent as JSON
  form: (api: Api) => api.books(1).loans.post({ data: { note: 'a & b', days: 7 } }),
};

/** Asks Prism for an error status, and reads the body that the document declares for it. */
export async function failure(api: Api, status: number): Promise<string | number | undefined> {
  const query = api.books(1).get.$query({ headers: { prefer: `code=${status}` } });
  type Failure = Parameters<NonNullable<typeof query.throwOnError>>[0];
  const error = (await query.queryFn().catch((reason: unknown) => reason)) as Failure;
  if (isHttpError(error, 404)) return error.body.missing;
  if (isHttpError(error, 429)) return error.body.wait;
  if (isHttpError(error, 500)) return error.body;
  throw error;
}
