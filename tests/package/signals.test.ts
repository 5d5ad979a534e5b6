import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('a chain that is too deep for its first evaluation throws a RangeError, and other signals go on working', () => {
  const program = `
    import { computed, signal } from 'keyweave';
    let tail = signal(0);
    for (let i = 0; i < 100_000; i++) {
      const previous = tail;
      tail = computed(() => previous.value + 1);
    }
    try {
      tail.value;
    } catch (error) {
      console.log(error.name);
    }
    const count = signal(0);
    computed(() => 'count ' + count.value).subscribe(console.log);
    count.value++;`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program], { encoding: 'utf8' });
  expect(output).toBe('RangeError\ncount 0\ncount 1\n');
});
