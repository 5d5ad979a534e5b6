/** Web Locks, as far as the outbox uses them: exclusive if available, and shared with a signal. */
export function createLocks(scheduler) {
  /** Held and waiting, in the order of asking. */
  let requests = [];

  function release(isReleased) {
    requests = requests.filter((request) => !isReleased(request));
    for (const request of requests) {
      const isBlocked = requests.some(({ name, mode }) => name === request.name && mode === 'exclusive');
      if (!request.isHeld && !isBlocked) request.grant();
    }
  }

  function locksOf(page) {
    const [toBrowser, toPage] = [scheduler.queue(page), scheduler.queue(page)];
    const request = (name, { mode = 'exclusive', ifAvailable, signal }, callback) =>
      new Promise((resolve, reject) => {
        const run = (lock) => toPage(() => resolve(Promise.resolve(callback(lock)).finally(end)));
        const end = () => toBrowser(() => release((each) => each === asked));
        const asked = { page, name, mode, grant: () => ((asked.isHeld = true), run({ name })) };
        signal?.addEventListener('abort', () => asked.isHeld || (reject(signal.reason), end()));
        toBrowser(() => {
          const isTaken = requests.some((other) => other.name === name && (ifAvailable || other.mode === 'exclusive'));
          if (isTaken && ifAvailable) return run(null);
          requests.push(asked);
          if (!isTaken) asked.grant();
        });
      });
    return { request };
  }

  return { locksOf, releaseAll: (page) => release((request) => request.page === page) };
}
