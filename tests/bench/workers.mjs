import { fork } from 'node:child_process';

async function startWorker(file, name, args) {
  const child = fork(file, [name, ...args], {
    execArgv: ['--expose-gc', '--max-old-space-size=3000'],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  let pending;
  child.on('message', (answer) => pending.resolve(answer));
  child.on('exit', (code) => pending.reject(new Error(`The process for ${name} ended with code ${code}`)));
  const answer = () => new Promise((resolve, reject) => (pending = { resolve, reject }));
  await answer();
  return { name, ask: (request) => (child.send(request), answer()), stop: () => child.disconnect() };
}

/** Runs `file` in one process for each name, for as long as `use` takes. Each answers `ask` with one message. */
export async function withWorkers({ file, names, args = [] }, use) {
  const workers = await Promise.all(names.map((name) => startWorker(file, name, args)));
  try {
    return await use(workers);
  } finally {
    for (const worker of workers) worker.stop();
  }
}
