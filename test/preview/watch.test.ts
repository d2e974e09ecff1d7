import { expect, test } from 'vitest';
import { Watcher } from '../../src/preview/watch.js';
import { folder } from '../support/files.js';

test('a watcher takes overlapping calls in turn, and none once it is closed, which would keep the process alive', async () => {
  const work = folder({ 'a/x.csv': '', 'b/x.csv': '' });
  const watcher = new Watcher(() => {});
  const follow = (name) => watcher.follow([work.at(`${name}/x.csv`)]);
  expect(await Promise.all(['a', 'b', 'b'].map(follow))).toEqual([true, true, false]);
  await watcher.close();
  expect(await follow('a')).toBe(false);
});
