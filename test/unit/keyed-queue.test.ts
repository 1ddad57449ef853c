import { KeyedQueue } from '../../src/http/keyed-queue';
import { atOnce, sleep } from '../support/wait';

test("only so much of one key's work runs at once, in order, whether or not it fails", async () => {
  const queue = new KeyedQueue(2);
  const [started, running] = [[], new Set()];
  let most = 0;
  const work = async (n) => {
    started.push(n);
    most = Math.max(most, running.add(n).size);
    await sleep(5);
    running.delete(n);
    if (n % 2) throw new Error('failed');
  };

  await atOnce(6, (n) => queue.run('key', () => work(n)).catch(() => undefined));

  expect(started).toEqual([0, 1, 2, 3, 4, 5]);
  expect(most).toBe(2);
});

test("one key's work does not wait for another's", async () => {
  const queue = new KeyedQueue(1);
  expect(await queue.run('outer', () => queue.run('inner', async () => 'done'))).toBe('done');
});
