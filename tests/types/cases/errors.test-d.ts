import {
  ApiError,
  bearer,
  HttpError,
  isHttpError,
  NetworkError,
  ParseError,
  retry,
  timeout,
  ValidationError,
  type Middleware,
} from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { blog, type Problem as BlogProblem } from './blog.js';
import { errorOf } from './error-of.js';
import { shop, type Invalid, type Missing, type Problem } from './shop.js';

test("a body is that of its status, else of the status's range, else the default", () => {
  const error = errorOf(shop.pets(7).get.$query());
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<Missing>();
  if (isHttpError(error, 404)) expectTypeOf(error.status).toEqualTypeOf<404>();
  if (isHttpError(error, 410)) expectTypeOf(error.body).toBeUndefined();
  if (isHttpError(error, 409)) expectTypeOf(error.body).toEqualTypeOf<Invalid>();
  if (isHttpError(error, 500)) expectTypeOf(error.body).toEqualTypeOf<Problem>();
  if (isHttpError(error)) expectTypeOf(error.body).toEqualTypeOf<Missing | Invalid | Problem | undefined>();
});

test('one status after another can be tested', () => {
  const error = errorOf(shop.pets(7).get.$query());
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<Missing>();
  else if (isHttpError(error, 500)) expectTypeOf(error.body).toEqualTypeOf<Problem>();
  else expectTypeOf(error?.message).toEqualTypeOf<string | undefined>();
});

test('a status that is not declared has an unknown body', () => {
  const error = errorOf(shop.pets.post.$mutation({ data: { name: 'Rex' } }));
  if (isHttpError(error, 422)) expectTypeOf(error.body).toEqualTypeOf<Invalid>();
  if (isHttpError(error, 500)) expectTypeOf(error.body).toBeUnknown();
  // The server may answer with any status.
  if (isHttpError(error)) expectTypeOf(error.body).toBeUnknown();
  const undeclared = errorOf(blog.posts.get.$query());
  if (isHttpError(undeclared, 404)) expectTypeOf(undeclared.body).toBeUnknown();
});

test('`.error(shape)` types the body of every status', () => {
  const error = errorOf(blog.posts(1).get.$query());
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<BlogProblem>();
  if (isHttpError(error)) expectTypeOf(error.body).toEqualTypeOf<BlogProblem>();
});

test('from any, unknown and Error the body is unknown', () => {
  blog.posts.get().catch((error) => {
    if (isHttpError(error, 404)) expectTypeOf(error.status).toEqualTypeOf<404>();
    if (isHttpError(error, 404)) expectTypeOf(error.body).toBeUnknown();
    if (isHttpError(error)) expectTypeOf(error.body).toBeUnknown();
  });
  blog.posts.get().catch((error: unknown) => {
    if (isHttpError(error, 404)) expectTypeOf(error.status).toEqualTypeOf<404>();
    if (isHttpError(error, 404)) expectTypeOf(error.body).toBeUnknown();
    if (isHttpError(error)) expectTypeOf(error.body).toBeUnknown();
  });
  blog.posts.get().catch((error: Error) => {
    if (isHttpError(error, 404)) expectTypeOf(error.body).toBeUnknown();
  });
});

test('an HttpError of another status is still an HttpError', () => {
  blog.posts.get().catch((error: unknown) => {
    if (isHttpError(error) && !isHttpError(error, 404)) expectTypeOf(error.status).toEqualTypeOf<number>();
  });
});

test('`instanceof` gives what each class carries, and no any', () => {
  blog.posts.get().catch((error: unknown) => {
    if (error instanceof HttpError) expectTypeOf(error.body).toBeUnknown();
    if (error instanceof HttpError) expectTypeOf(error.status).toEqualTypeOf<number>();
    if (error instanceof HttpError) expectTypeOf(error.headers).toEqualTypeOf<Headers>();
    if (error instanceof NetworkError) expectTypeOf(error.cause).toBeUnknown();
    if (error instanceof ParseError) expectTypeOf(error.contentType).toEqualTypeOf<string | null>();
    if (error instanceof ValidationError) expectTypeOf(error.issues[0]!.message).toEqualTypeOf<string>();
  });
  expectTypeOf<HttpError | NetworkError | ParseError | ValidationError>().toExtend<ApiError>();
});

test('the built-in middleware take their options', () => {
  expectTypeOf([
    retry(2),
    retry({ limit: 2, methods: ['POST'], statuses: [503], delay: (attempt) => attempt * 100 }),
    timeout(5000),
    bearer({ token: () => localStorage.getItem('token'), refresh: async () => {}, refreshTimeout: 1000 }),
    bearer({ token: async () => 'token' }),
  ]).toEqualTypeOf<Middleware[]>();
  // @ts-expect-error -- the token is asked for at every attempt
  bearer({ token: 'token' });
  // @ts-expect-error -- milliseconds
  timeout('5s');
});
