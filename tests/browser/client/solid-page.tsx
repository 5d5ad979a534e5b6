import { QueryClient, QueryClientProvider } from '@tanstack/solid-query';
import { openapi } from 'keyweave';
import { useApiQuery } from 'keyweave/solid-query';
import { ErrorBoundary, Suspense } from 'solid-js';
import { renderToStringAsync } from 'solid-js/web';

function Content({ baseUrl }) {
  const me = useApiQuery(() => openapi(baseUrl).me.get.$query({ parse: 'full' }), { retry: false });
  return <Suspense>{me.data?.status}</Suspense>;
}

export const render = (baseUrl) =>
  renderToStringAsync(() => (
    <QueryClientProvider client={new QueryClient()}>
      <ErrorBoundary fallback="Sorry">
        <Content baseUrl={baseUrl} />
      </ErrorBoundary>
    </QueryClientProvider>
  ));
