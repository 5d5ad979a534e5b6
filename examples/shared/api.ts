import { bearer, papi, shape, type APIDefBuilder, type Middleware } from 'keyweave';

const task = { id: 0, title: '', done: false, notes: '' };
const comment = { id: 0, text: '' };
const attachment = { id: 0, name: '', url: '' };

export type Task = typeof task;
export type Comment = typeof comment;
export type Attachment = typeof attachment;
export type TaskChanges = Partial<Pick<Task, 'title' | 'done'>>;

/** An item of `/events`. The first says that the feed is open, and each later one tells of somebody's write. */
export type FeedItem =
  | { subject: 'feed' }
  | { subject: 'tasks'; kind: 'created' | 'changed' | 'removed'; record: Task }
  | { subject: 'comments'; kind: 'created'; record: Comment; taskId: number }
  | { subject: 'attachments'; kind: 'created'; record: Attachment; taskId: number };

/** Everything under `/tasks`. All types, keys and invalidation in the app follow from this. */
const tasks = (p: APIDefBuilder) =>
  p
    .get([task], (e) => e.queryOpt(shape<{ search?: string; done?: boolean; page?: number }>()))
    .post(task, (e) => e.bodyReq({ title: '' }))
    .slug((p) =>
      p
        .get(task)
        .patch(task, (e) => e.bodyReq(shape<TaskChanges>()))
        .delete({})
        .path('comments', (p) => p.get([comment]).post(comment, (e) => e.bodyReq({ text: '' })))
        .path('attachments', (p) => p.get([attachment]).post(attachment, (e) => e.bodyReq(shape<FormData>()))),
    );

/** A client that signs in before its first request, and again when its token has expired. */
export function createApi(baseUrl: string, middleware: Middleware[] = []) {
  const definition = papi(baseUrl)
    .path('session', (p) => p.post({ token: '' }))
    .path('events', (p) => p.get())
    .path('tasks', tasks);

  const anonymous = definition.build({ middleware });
  let token: Promise<string> | undefined;

  async function requestToken(): Promise<string> {
    try {
      return (await anonymous.session.post()).token;
    } catch (error) {
      token = undefined;
      throw error;
    }
  }
  const signIn = (): Promise<string> => (token = requestToken());

  return definition.build({ middleware: [bearer({ token: () => token ?? signIn(), refresh: signIn }), ...middleware] });
}
