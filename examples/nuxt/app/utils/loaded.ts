import { isHttpError } from 'keyweave';

interface PageQuery {
  suspense(): Promise<{ data: unknown; error: Error | null }>;
}

/** Waits for a query that a page can't do without. If it has no data, the error page shows, with the API's status. */
export async function loaded(query: PageQuery): Promise<void> {
  const { data, error } = await query.suspense();
  if (data !== undefined) return;
  // In the browser, only a fatal error brings the error page.
  throw createError({ status: isHttpError(error) ? error.status : 502, fatal: import.meta.client });
}
