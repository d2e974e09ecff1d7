import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inProject } from './files.js';

export const CLI = inProject('dist/cli.js');

/** Starts the built command in a folder. `done` settles when it ends. */
export function start(folder, args, { env = {}, node = [], wrapper = [], cli = CLI } = {}) {
  const [program, ...rest] = [...wrapper, process.execPath, ...node, cli, ...args];
  const child = spawn(program, rest, { cwd: folder.path, env: { ...process.env, ...env } });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (seen[stream] += text));
  return { child, seen, done: once(child, 'close').then(([code]) => ({ code, ...seen })) };
}

export const run = (...args) => start(...args).done;

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}
