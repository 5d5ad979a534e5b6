import type { Application } from 'express';
import jsonServer from 'json-server';
import { imposeConditions, type Conditions } from './conditions.js';
import { seed } from './seed.js';

const PAGE_SIZE = 6;

/** json-server under `/api`, with its data in memory. */
export function createBackend(conditions?: Partial<Conditions>): Application {
  const app = jsonServer.create();
  const data = seed();
  imposeConditions(app, conditions);

  // In json-server's terms, where a search is a regular expression.
  app.get('/api/tasks', (request, _response, next) => {
    const { page = '1', search = '' } = request.query;
    const pattern = String(search).replace(/\W/g, '\\$&');
    request.query = { title_like: pattern, _page: page, _limit: `${PAGE_SIZE}`, _sort: 'id', _order: 'desc' };
    next();
  });

  // Left to itself, json-server would give a new task the id of one that was just deleted.
  let lastId = data.tasks.length;
  app.post('/api/tasks', (request, _response, next) => {
    request.body = { done: false, notes: '', ...request.body, id: ++lastId };
    next();
  });

  return app.use('/api', jsonServer.router(data));
}
