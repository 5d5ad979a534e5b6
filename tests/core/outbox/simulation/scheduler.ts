import { tick } from '../../../support/async';

/**
 * An event loop for several pages, with its own time. Tasks of one queue run in order, and `random` decides which queue
 * goes next. A queue's owner may be frozen or dead.
 */
export function createScheduler(random) {
  const queues = new Set();
  const timers = new Set();
  const canRun = ({ owner }) => !owner.isFrozen && !owner.isDead;

  const scheduler = {
    now: Date.UTC(2030, 0),

    /** Gives the function that adds a task to a new queue. */
    queue(owner = { taskCount: 0 }) {
      const queue = { owner, tasks: [] };
      return (task) => void (queue.tasks.push(task), queues.add(queue));
    },

    timersOf(owner) {
      const post = scheduler.queue(owner);
      return {
        setTimeout(run, ms = 0) {
          const timer = {
            owner,
            at: scheduler.now + Math.max(ms, 0),
            fire: () => post(() => timer.isCleared || run()),
          };
          timers.add(timer);
          return timer;
        },
        clearTimeout(timer) {
          if (timers.delete(timer) || timer) timer.isCleared = true;
        },
      };
    },

    /** Runs one task and its microtasks. If none is ready, time goes on to the next timer. False if that is after `until`. */
    async step(until = scheduler.now) {
      for (;;) {
        for (const timer of timers) if (timer.at <= scheduler.now && timers.delete(timer)) timer.fire();
        const queue = random.pick([...queues].filter(canRun));
        if (queue) {
          if (queue.tasks.length === 1) queues.delete(queue);
          queue.owner.taskCount++;
          queue.tasks.shift()();
          await tick();
          return true;
        }
        const next = Math.min(...[...timers].map(({ at }) => at));
        if (next > until) return false;
        scheduler.now = next;
      }
    },

    /** Runs all that is due within `ms`. */
    async pass(ms = 0) {
      const until = scheduler.now + ms;
      await tick();
      for (let steps = 0; await scheduler.step(until); steps++) {
        if (steps > 100_000) throw new Error('The pages never come to rest.');
      }
      scheduler.now = until;
    },
  };
  return scheduler;
}
