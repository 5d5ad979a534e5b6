import { Router, type RouteSectionProps } from '@solidjs/router';
import { FileRoutes } from '@solidjs/start/router';
import { Suspense } from 'solid-js';
import { UserBar } from '~/components/user-bar';
import { DataProvider } from '~/data-provider';
import './style.css';

function Layout(props: RouteSectionProps) {
  return (
    <Suspense>
      <UserBar />
      <main>{props.children}</main>
    </Suspense>
  );
}

// The provider is outside the router, so that a route's `preload` can reach it.
export default function App() {
  return (
    <DataProvider>
      <Router root={Layout}>
        <FileRoutes />
      </Router>
    </DataProvider>
  );
}
