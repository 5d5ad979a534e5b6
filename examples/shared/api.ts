import { bearer, papi, shape, type APIDefBuilder, type Middleware } from 'keyweave';

const task = { id: 0, title: '', done: false, notes: '' };
const comment = { id: 0, text: '' };

export type Task = typeof task;
export type Comment = typeof comment;
export type TaskChanges = Partial<Pick<Task, 'title' | 'done'>>;

/** Everything under `/tasks`. All types, keys and invalidation in the app follow from this. */
const tasks = (p: APIDefBuilder) =>
  p
    .get([task], (e) => e.queryOpt(shape<{ search?: string; page?: number }>()))
    .post(task, (e) => e.bodyReq({ title: '' }))
    .slug((p) =>
      p
        .get(task)
        .patch(task, (e) => e.bodyReq(shape<TaskChanges>()))
        .delete({})
        .path('comments', (p) => p.get([comment]).post(comment, (e) => e.bodyReq({ text: '' }))),
    );

/** A client that signs in before its first request, and again when its token has expired. */
export function createApi(baseUrl: string, middleware: Middleware[] = []) {
  const definition = papi(baseUrl)
    .path('session', (p) => p.post({ token: '' }))
    .path('tasks', tasks);

  const anonymous = definition.build({ middleware });
  let token: string | undefined;
  const signIn = async (): Promise<string> => (token = (await anonymous.session.post()).token);

  return definition.build({ middleware: [bearer({ token: () => token ?? signIn(), refresh: signIn }), ...middleware] });
}
