import fc from 'fast-check';

export const VIEWS = ['all', 'open', 'closed', 'favourites', 'project', 'own', 'paged'];

const which = fc.nat(11);
const view = fc.constantFrom(...VIEWS);
const action = (weight, name, fields = {}) => ({ weight, arbitrary: fc.record({ do: fc.constant(name), ...fields }) });
const write = { which, retries: fc.constantFrom(0, 0, 1) };

/** `which` picks among the tasks or the open requests of the moment. */
export const steps = fc.array(
  fc.oneof(
    action(3, 'create', write),
    action(3, 'rename', write),
    action(2, 'toggle', write),
    action(4, 'bump', { ...write, isQuiet: fc.boolean() }),
    action(1, 'remove', write),
    action(2, 'comment', write),
    action(1, 'renameByHand', write),
    action(6, 'apply', { which }),
    action(10, 'answer', { which }),
    action(3, 'refuse', { which }),
    action(5, 'refetch', { view }),
    action(2, 'reopen', { view }),
    action(2, 'nextPage'),
    action(1, 'cancel', { view }),
    action(2, 'otherUser', { which, creates: fc.boolean() }),
  ),
  { minLength: 10, maxLength: 45, size: 'max' },
);

export const scenario = fc.record({ steps, echoes: fc.boolean() });
