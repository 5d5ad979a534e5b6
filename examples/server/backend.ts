import type { Application, Request, Response } from 'express';
import jsonServer from 'json-server';
import { acceptUploads } from './attachments.js';
import { imposeConditions, type Conditions } from './conditions.js';
import { serveFeed } from './feed.js';
import { seed } from './seed.js';

const PAGE_SIZE = 6;

/** json-server under `/api`, with its data in memory. */
export function createBackend(conditions?: Partial<Conditions>): Application {
  const app = jsonServer.create();
  const data = seed();
  imposeConditions(app, conditions);
  const announce = serveFeed(app);

  // In json-server's terms, where a search is a regular expression.
  app.get('/api/tasks', (request, _response, next) => {
    const { page, done, search = '' } = request.query;
    request.query = {
      title_like: String(search).replace(/\W/g, '\\$&'),
      ...(done && { done }),
      ...(page && { _page: page, _limit: `${PAGE_SIZE}` }),
      _sort: 'id',
      _order: 'desc',
    };
    next();
  });

  // json-server would take a comment for a task that is gone.
  app.post('/api/tasks/:id/:list', (request, response, next) => {
    if (data.tasks.some(({ id }) => `${id}` === request.params.id)) next();
    else response.sendStatus(404);
  });
  acceptUploads(app);

  // Left to itself, json-server would give a new record the id of one that was just deleted.
  const lastIds = { tasks: data.tasks.length, comments: data.comments.length, attachments: data.attachments.length };
  app.post('/api/tasks', (request, _response, next) => {
    request.body = { done: false, notes: '', ...request.body, id: ++lastIds.tasks };
    next();
  });
  for (const list of ['comments', 'attachments'] as const) {
    app.post(`/api/tasks/:id/${list}`, (request, _response, next) => {
      request.body = { ...request.body, id: ++lastIds[list] };
      next();
    });
  }

  function render(request: Request, response: Response): void {
    if (response.statusCode < 300) announce(request, response.locals.data);
    response.json(response.locals.data);
  }
  return app.use('/api', Object.assign(jsonServer.router(data), { render }));
}
