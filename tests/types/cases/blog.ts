import { papi, shape, type CallError } from 'keyweave';

export interface Post {
  id: number;
  title: string;
  done: boolean;
}

export interface Problem {
  reason: string;
}

export type PostError = CallError<{ default: Problem }>;

/** The API that the cases for keys, the cache layer and the hooks share. */
export const blog = papi('/api')
  .path('posts', (p) =>
    p
      .get(shape<Post[]>(), (e) => e.queryOpt(shape<{ q?: string; page?: number; cursor?: string | null }>()))
      .post(shape<Post>(), (e) => e.bodyReq({ title: '' }).error(shape<Problem>()))
      .slug((p) =>
        p
          .get(shape<Post>(), (e) => e.error(shape<Problem>()))
          .patch(shape<Post>(), (e) => e.bodyReq(shape<Partial<Post>>()).error(shape<Problem>()))
          .delete()
          .head(),
      ),
  )
  .build();
