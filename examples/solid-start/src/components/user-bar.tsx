import { useApiQuery } from 'keyweave/solid-query';
import { For } from 'solid-js';
import { useData } from '~/data-provider';

export function UserBar() {
  const { api } = useData();
  const session = useApiQuery(() => api.session.get.$query());

  async function signIn(user: string) {
    await api.session.put({ data: { user } });
    // A new page starts with an empty cache, so nothing of the last user is left.
    location.assign('/');
  }

  return (
    <header>
      <span>Signed in as {session.data?.user}</span>
      <For each={['ada', 'grace']}>{(user) => <button onClick={() => signIn(user)}>Be {user}</button>}</For>
    </header>
  );
}
