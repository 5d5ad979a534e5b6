import { tick } from '../../../support/async';
import { checkPromises } from './promises';
import { createWorld } from './world';

const MOST_PAGES = 3;

/** What may happen next, each as often as it is listed. `page` is one that is not frozen, if there is any. */
function eventsOf(world, page) {
  const { browser } = world;
  const { random, storage, scheduler, pages } = browser;
  const task = page && random.pick([...page.list(), ...page.list().slice(3)]);
  const listed = page && random.pick(page.writes());
  const anyPage = random.pick(pages);

  const create = () => page && world.write(page, 'create');
  const change = () => task && world.write(page, random.pick(['edit', 'edit', 'bump', 'bump', 'comment']), task);
  const restart = () => (anyPage?.kill(), world.open());
  return [
    ...Array(3).fill(create),
    ...Array(7).fill(change),
    ...Array(3).fill(restart),
    () => task && random() < 0.3 && world.write(page, 'remove', task),
    () => pages.length < MOST_PAGES && world.open(),
    () => anyPage?.kill(),
    () => anyPage && (anyPage.isFrozen = !anyPage.isFrozen),
    () => browser.setOnline(random() < 0.6),
    () => world.mayFillUp && (world.wasFull = true) && (storage.isFull = !storage.isFull),
    () => listed && world.retry(page, listed),
    () => listed && random() < 0.5 && world.discard(page, listed),
    () => scheduler.pass(random.pick([300, 2000, 70_000])),
  ];
}

/** One history of random writes, crashes and mishaps, with a random number of steps between them. */
export async function randomRun(loadPage, seed, { hasHeader = seed % 2 === 0, mayFillUp = seed % 3 === 0 } = {}) {
  const world = createWorld(loadPage, { seed, hasHeader });
  const { random, scheduler } = world.browser;
  Object.assign(world, { mishapRate: 0.25, mayFillUp });
  for (let count = random.pick([1, 2]); count--;) world.open();
  await scheduler.pass();

  for (let count = 0; count < 25; count++) {
    const page = random.pick(world.browser.pages.filter(({ isFrozen }) => !isFrozen));
    await random.pick(eventsOf(world, page))();
    await tick();
    for (let steps = random() ** 2 * 100; steps >= 1 && (await scheduler.step()); steps--);
  }
  checkPromises(world, await world.settle());
  return world;
}

/** Makes a fixed series of writes, and kills their page after `steps`. False if they were all sent before that. */
export async function runKilledAt(loadPage, steps, hasHeader) {
  const world = createWorld(loadPage, { seed: 1, hasHeader });
  const { scheduler } = world.browser;
  const page = world.open();
  await scheduler.pass();
  world.write(page, 'create');
  for (const type of ['comment', 'bump', 'edit']) world.write(page, type, page.list().at(-1));
  await tick();

  let left = steps;
  while (left && (await scheduler.step())) left--;
  page.kill();
  checkPromises(world, await world.settle());
  return !left;
}
