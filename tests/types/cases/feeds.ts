import { openapi } from 'keyweave';

export type Tick = { count: number };
export type Busy = { wait: number };

type Answers<Content> = { responses: { 200: { content: Content }; 429: { content: { 'application/json': Busy } } } };

/** The API that the cases for streams share. */
export const feeds = openapi<{
  '/ticks': { get: Answers<{ 'text/event-stream': Tick }> };
  '/log': { get: Answers<{ 'text/event-stream': string }> };
  '/chat': {
    post: Answers<{ 'application/x-ndjson': { text: string } }> & {
      requestBody: { content: { 'application/json': { prompt: string }; 'multipart/form-data': { file: string } } };
    };
  };
}>('/api');
