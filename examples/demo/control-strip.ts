import { computed, effect, papi, shape, signal } from 'keyweave';
import { h, text } from '../plain/dom.js';
import type { Conditions } from '../server/conditions.js';
import { isSwitchedOff, realFetch, switchOff } from './network.js';
import { requests } from './request-log.js';

type Changes = Partial<Conditions>;

/** A client of its own, so that these requests are not logged, cached or cut off. */
const server = papi('/')
  .path('conditions', (p) => p.get(shape<Conditions>()).patch(shape<Conditions>(), (e) => e.bodyReq(shape<Changes>())))
  .build({ fetch: realFetch });

const conditions = signal<Changes>({});
let lastRequest: Promise<unknown> = Promise.resolve();

/** Dragging the slider makes many requests. They go one at a time, and only the last answer is shown. */
async function ask(send: () => Promise<Conditions>): Promise<void> {
  const request = lastRequest.then(send).catch(() => undefined);
  lastRequest = request;
  const answer = await request;
  if (answer && request === lastRequest) conditions.value = answer;
}

function change(data: Changes): void {
  conditions.value = { ...conditions.peek(), ...data };
  void ask(() => server.conditions.patch({ data }));
}

function latencySlider(): HTMLElement {
  const latency = computed(() => conditions.value.latency ?? 0);
  const slider = h('input', { type: 'range', max: '3000', step: '200', ariaLabel: 'Latency' });
  slider.oninput = () => change({ latency: slider.valueAsNumber });
  latency.subscribe((value) => (slider.valueAsNumber = value));
  const shown = text(() => `${latency.value} ms`);
  return h('label', {}, 'Latency', slider, h('output', {}, shown));
}

function toggle(label: string, isOn: () => boolean, set: (isOn: boolean) => void): HTMLElement {
  const button = h('button', { onclick: () => set(!isOn()) }, label);
  effect(() => (button.ariaPressed = String(isOn())));
  return button;
}

function serverToggle(label: string, name: Exclude<keyof Conditions, 'latency'>): HTMLElement {
  return toggle(
    label,
    () => conditions.value[name] ?? false,
    (isOn) => change({ [name]: isOn }),
  );
}

export function mountControlStrip(root: Element): void {
  root.append(
    latencySlider(),
    toggle('Go offline', () => isSwitchedOff.value, switchOff),
    serverToggle('Refuse the next write', 'refuseNextWrite'),
    serverToggle('Lose the next answer', 'loseNextAnswer'),
    serverToggle('Expire the token', 'tokenExpired'),
    serverToggle('Fail all reads', 'failReads'),
  );

  // The server turns a switch off by itself when it spoils a write or issues a token, so ask again as those start and end.
  const pendingWrites = computed(
    () => requests.value.filter(({ method, outcome }) => method !== 'GET' && outcome === 'pending').length,
  );
  pendingWrites.subscribe(() => void ask(() => server.conditions.get()));
}
