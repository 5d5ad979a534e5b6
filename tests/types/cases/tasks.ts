import { openapi, papi, shape } from 'keyweave';

// One API of tasks, described for `papi` and as openapi-typescript would.

export interface Task {
  id: number;
  title: string;
  done: boolean;
  notes: string;
}

export interface TaskComment {
  id: number;
  text: string;
}

export interface User {
  id: number;
  name: string;
}

export interface Project {
  id: number;
  members: User[];
  tasks: Task[];
  lead: User;
  next: Task | null;
}

export type Edit = Pick<Task, 'id'> & Partial<Task>;

export const byPapi = papi('/api')
  .path('tasks', (p) =>
    p
      .get(shape<Task[]>(), (e) => e.queryOpt(shape<{ done?: boolean; tag?: string[]; page?: number }>()))
      .post(shape<Task>(), (e) => e.bodyReq({ title: '' }).error({ reason: '' }))
      .slug((p) =>
        p
          .get(shape<Task>())
          .patch(shape<Task>(), (e) => e.bodyReq(shape<Partial<Task>>()))
          .delete()
          .path('finish', (p) => p.post(shape<Task>()))
          .path('comments', (p) =>
            p.get(shape<TaskComment[]>()).post(shape<TaskComment>(), (e) => e.bodyReq({ text: '' })),
          ),
      ),
  )
  .path('me', (p) => p.path('favourites', (p) => p.get(shape<Task[]>())))
  .path('users', (p) => p.get(shape<User[]>()))
  .path('projects', (p) => p.slug((p) => p.get(shape<Project>())))
  .build();

type Json<Body> = { content: { 'application/json': Body } };
type Gives<Body> = { responses: { 200: Json<Body>; 404: Json<{ reason: string }> } };
type ById = { parameters: { path: { id: number } } };

export interface TaskPaths {
  '/tasks': {
    get: Gives<Task[]> & { parameters: { query?: { done?: boolean; tag?: string[]; page?: number } } };
    post: Gives<Task> & { requestBody: Json<{ title: string }> };
  };
  '/tasks/{id}': ById & {
    get: Gives<Task>;
    patch: Gives<Task> & { requestBody: Json<Partial<Task>> };
    delete: { responses: { 204: { content?: never } } };
  };
  '/tasks/{id}/finish': ById & { post: Gives<Task> };
  '/tasks/{id}/comments': ById & {
    get: Gives<TaskComment[]>;
    post: Gives<TaskComment> & { requestBody: Json<{ text: string }> };
  };
  '/me/favourites': { get: Gives<Task[]> };
  '/users': { get: Gives<User[]> };
  '/projects/{id}': ById & { get: Gives<Project> };
}

export const byOpenapi = openapi<TaskPaths>('/api');
