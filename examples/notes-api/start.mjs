import { createServer } from 'node:http';
import { createNotesApi } from './handler.mjs';

const port = Number(process.env.PORT ?? 4000);

createServer(createNotesApi()).listen(port, '127.0.0.1', () => console.log(`Notes API: http://127.0.0.1:${port}`));
