import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Application } from 'express';
import jsonServer from 'json-server';

/** What the page's control strip sets. */
export interface Conditions {
  /** Milliseconds by which each request is delayed. */
  latency: number;
  refuseNextWrite: boolean;
  /** The next write is applied, but answered with a gateway's 504. */
  loseNextAnswer: boolean;
  failReads: boolean;
  tokenExpired: boolean;
}

/** Puts sign-in, latency and failures in front of the routes under `/api`, and serves `/conditions` to set them. */
export function imposeConditions(app: Application, initial?: Partial<Conditions>): void {
  const conditions: Conditions = {
    latency: 400,
    refuseNextWrite: false,
    loseNextAnswer: false,
    failReads: false,
    tokenExpired: false,
    ...initial,
  };
  let token = randomUUID();

  app.use('/conditions', jsonServer.bodyParser);
  app.get('/conditions', (_request, response) => response.json(conditions));
  app.patch('/conditions', (request, response) => response.json(Object.assign(conditions, request.body)));

  app.post('/api/session', async (_request, response) => {
    await sleep(conditions.latency);
    if (conditions.tokenExpired) token = randomUUID();
    conditions.tokenExpired = false;
    response.json({ token });
  });

  /** The status with which to refuse a request, if any. */
  function refusal(method: string, authorization?: string): number | undefined {
    if (conditions.tokenExpired || authorization !== `Bearer ${token}`) return 401;
    if (method === 'GET') return conditions.failReads ? 503 : undefined;
    if (!conditions.refuseNextWrite) return undefined;
    conditions.refuseNextWrite = false;
    return 422;
  }

  // The body is read before the wait, so that a write counts even if its sender has left by then.
  app.use('/api', jsonServer.bodyParser);
  app.use('/api', async (request, response, next) => {
    const status = refusal(request.method, request.headers.authorization);
    if (!status && request.method !== 'GET' && conditions.loseNextAnswer) {
      conditions.loseNextAnswer = false;
      response.json = () => response.sendStatus(504);
    }
    // The feed opens at once, so that it misses nothing that the first reads miss.
    if (request.path !== '/events') await sleep(conditions.latency);
    if (status) response.sendStatus(status);
    else next();
  });
}
