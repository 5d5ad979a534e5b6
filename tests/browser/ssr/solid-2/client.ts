import { getNextElement, hydrate, insert, template } from '@solidjs/web';
import { QueryClient } from '@tanstack/solid-query';
import { clientOptions, createSession } from '../session';
import { homePage } from './home-page';

function Button({ text, onClick }) {
  const button = getNextElement(template('<button>'));
  button.addEventListener('click', onClick);
  insert(button, text);
  return button;
}

const [queryClient, session] = [new QueryClient(clientOptions), createSession('/public', 'user-0')];
hydrate(() => homePage(queryClient, session, Button), document.getElementById('app'));
