import { QueryClient } from '@tanstack/solid-query';
import { hydrate } from 'solid-js/web';
import { clientOptions, createSession } from '../session';
import { HomePage } from './home-page';

const [queryClient, session] = [new QueryClient(clientOptions), createSession('/public', 'user-0')];
hydrate(() => <HomePage queryClient={queryClient} session={session} />, document.getElementById('app'));
