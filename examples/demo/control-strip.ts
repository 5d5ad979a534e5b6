import { computed, effect, papi, shape } from 'keyweave';
import { mutationSignal, querySignal } from 'keyweave/query';
import { h, text } from '../plain/dom.js';
import type { Conditions } from '../server/conditions.js';
import { queryClient } from '../shared/clients.js';
import { requests } from './request-log.js';

type Changes = Partial<Conditions>;

/** A client of its own, so that these requests are not logged. */
const server = papi('/')
  .path('conditions', (p) => p.get(shape<Conditions>()).patch(shape<Conditions>(), (e) => e.bodyReq(shape<Changes>())))
  .build();

const conditions = querySignal(queryClient, () => server.conditions.get.$query());

const change = mutationSignal(queryClient, (data: Changes) => server.conditions.patch.$mutation({ data }), {
  optimistic: (changes, patch) => patch(server.conditions.get.$query(), (current) => ({ ...current, ...changes })),
  // Dragging the slider makes many writes, which must arrive in order.
  scope: { id: 'conditions' },
});

function latencySlider(): HTMLElement {
  const latency = computed(() => conditions.value.data?.latency ?? 0);
  const slider = h('input', { type: 'range', max: '3000', step: '200', ariaLabel: 'Latency' });
  slider.oninput = () => change.value.mutate({ latency: slider.valueAsNumber });
  latency.subscribe((value) => (slider.valueAsNumber = value));
  return h(
    'label',
    {},
    'Latency',
    slider,
    h(
      'output',
      {},
      text(() => `${latency.value} ms`),
    ),
  );
}

function toggle(name: Exclude<keyof Conditions, 'latency'>, label: string): HTMLElement {
  const isOn = computed(() => conditions.value.data?.[name] ?? false);
  const button = h('button', { onclick: () => change.value.mutate({ [name]: !isOn.value }) }, label);
  effect(() => (button.ariaPressed = String(isOn.value)));
  return button;
}

export function mountControlStrip(root: Element): void {
  root.append(
    latencySlider(),
    toggle('failNextWrite', 'Fail the next write'),
    toggle('tokenExpired', 'Expire the token'),
    toggle('failReads', 'Fail all reads'),
  );

  // The server turns a switch off by itself when it fails a write or issues a token, so ask again as those start and end.
  const pendingWrites = computed(
    () => requests.value.filter(({ method, outcome }) => method !== 'GET' && outcome === 'pending').length,
  );
  pendingWrites.subscribe(() => void conditions.value.refetch(), false);
}
