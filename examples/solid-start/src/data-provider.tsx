import { QueryClientProvider } from '@tanstack/solid-query';
import { createContext, useContext, type ParentProps } from 'solid-js';
import { getRequestEvent, isServer } from 'solid-js/web';
import { apiUrl } from '~/api-url';
import { createData } from '~/data';

const DataContext = createContext<ReturnType<typeof createData>>();

export const useData = () => useContext(DataContext)!;

export function DataProvider(props: ParentProps) {
  const data = isServer
    ? createData({ baseUrl: apiUrl(), headers: { cookie: getRequestEvent()?.request.headers.get('cookie') } })
    : createData();
  return (
    <DataContext.Provider value={data}>
      <QueryClientProvider client={data.queryClient}>{props.children}</QueryClientProvider>
    </DataContext.Provider>
  );
}
