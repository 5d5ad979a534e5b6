// What keyweave's types cost the compiler.

import ts from 'typescript';
import { printTable } from '../table.mjs';
import { CALL_COUNT, ISSUE_CALL, keyweaveCalls, openapiFetchCalls, templateCalls } from './github-calls.mjs';
import { measure } from './measure.mjs';
import { deepDefinition, flatDefinition, objectDefinition, wideDefinition } from './papi-definition.mjs';

const ROUNDS = 5;

const whole = (number) => Math.round(number).toLocaleString('en');

const clients = [
  { name: 'keyweave', source: keyweaveCalls(), runs: [] },
  { name: 'openapi-fetch', source: openapiFetchCalls(), runs: [] },
  { name: 'keyweave, by $path', source: templateCalls(), runs: [] },
];
const singleCalls = [keyweaveCalls, templateCalls].map((write) => ({ source: write(1, ISSUE_CALL), runs: [] }));
const programs = [...clients, ...singleCalls];
for (let round = 0; round < ROUNDS; round++) {
  for (const { source, runs } of round % 2 ? programs.toReversed() : programs) runs.push(measure(source));
}
const best = ({ runs }, field) => Math.min(...runs.map((run) => run[field]));

printTable(
  `${CALL_COUNT} calls to GitHub's API (TypeScript ${ts.version}, best of ${ROUNDS}):`,
  ['client', 'check time (ms)', 'over openapi-fetch', 'CPU time (ms)', 'instantiations'],
  clients.map((client) => [
    client.name,
    whole(best(client, 'milliseconds')),
    (best(client, 'milliseconds') / best(clients[1], 'milliseconds')).toFixed(2),
    whole(best(client, 'cpuMilliseconds')),
    whole(best(client, 'instantiations')),
  ]),
);

printTable(
  'The same calls by `$path`, over dots:',
  ['calls', 'check time', 'CPU time', 'instantiations'],
  [
    [1, ...singleCalls],
    [CALL_COUNT, clients[0], clients[2]],
  ].map(([count, dots, template]) => [
    `${count}`,
    ...['milliseconds', 'cpuMilliseconds', 'instantiations'].map((field) =>
      (best(template, field) / best(dots, field)).toFixed(2),
    ),
  ]),
);

const forms = {
  'builder, wide': wideDefinition,
  'builder, deep': deepDefinition,
  'builder, one chain': flatDefinition,
  'plain object': objectDefinition,
};

printTable(
  'Instantiations for a `papi` definition and a call of each endpoint (linear growth is 10):',
  ['form', '50 endpoints', '500 endpoints', 'growth', 'check time of 500 (ms)'],
  Object.entries(forms).map(([name, write]) => {
    const [small, large] = [measure(write(50)), measure(write(500))];
    const growth = (large.instantiations / small.instantiations).toFixed(1);
    return [name, whole(small.instantiations), whole(large.instantiations), growth, whole(large.milliseconds)];
  }),
);
