import { json } from 'node:stream/consumers';

const USERS = ['ada', 'grace'];

/** Stands in for your REST API: each user's notes, in memory. Its session cookie is just the user's name. */
export function createNotesApi() {
  let lastId = 0;
  const newNote = (title) => ({ id: ++lastId, title, done: false });
  const notesOf = new Map(
    ['guest', ...USERS].map((user) => [user, [newNote(`First note of ${user}`), newNote(`Second note of ${user}`)]]),
  );

  async function answer(request) {
    const session = /(?:^|; )session=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
    const user = USERS.includes(session) ? session : 'guest';
    const notes = notesOf.get(user);
    const [, resource, id] = request.url.split('?')[0].split('/');
    const note = notes.find((note) => `${note.id}` === id);
    if (id && !note) return { status: 404, body: { message: 'There is no such note.' } };

    switch (`${request.method} /${resource}${id ? '/:id' : ''}`) {
      case 'GET /session':
        return { body: { user } };
      case 'PUT /session': {
        const { user } = await json(request);
        if (!USERS.includes(user)) return { status: 422, body: { message: 'There is no such user.' } };
        return { body: { user }, headers: { 'set-cookie': `session=${user}; Path=/; HttpOnly; SameSite=Lax` } };
      }
      case 'GET /notes':
        return { body: notes };
      case 'POST /notes': {
        const title = `${(await json(request)).title ?? ''}`.trim();
        if (!title) return { status: 422, body: { message: 'A note needs a title.' } };
        notes.push(newNote(title));
        return { status: 201, body: notes.at(-1) };
      }
      case 'GET /notes/:id':
        return { body: note };
      case 'PATCH /notes/:id':
        note.done = (await json(request)).done === true;
        return { body: note };
      default:
        return { status: 404, body: { message: 'There is no such endpoint.' } };
    }
  }

  return async (request, response) => {
    const refusal = { status: 400, body: { message: 'The body must be a JSON object.' } };
    const { status = 200, body, headers } = await answer(request).catch(() => refusal);
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  };
}
