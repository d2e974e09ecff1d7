import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';

// Extra certificates add a fixed cost to every start of Node, which would flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

function readOrEmpty(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The proportional set size of a process and all below it, so that shared pages count once. Linux only. */
function treeMegabytes(pid) {
  const own = Number(/^Pss:\s+(\d+)/m.exec(readOrEmpty(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;
  const tasks = own > 0 ? readdirSync(`/proc/${pid}/task`) : [];
  const children = tasks.flatMap((task) =>
    readOrEmpty(`/proc/${pid}/task/${task}/children`).split(' ').filter(Boolean),
  );
  return children.reduce((total, child) => total + treeMegabytes(child), own);
}

/** Runs Node with `args`. It gives the wall time in ms, the output and, if asked, the peak memory in MB. */
export async function run(args, { cwd, env, watchMemory } = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...environment, ...env } });
  let output = '';
  let errors = '';
  let megabytes = 0;
  child.stdout.on('data', (chunk) => (output += chunk));
  child.stderr.on('data', (chunk) => (errors += chunk));
  const sample = () => {
    try {
      megabytes = Math.max(megabytes, treeMegabytes(child.pid));
    } catch {
      // A process ended while it was being read.
    }
  };
  const timer = watchMemory && setInterval(sample, watchMemory);
  const [code] = await once(child, 'close');
  clearInterval(timer);
  if (code !== 0) throw new Error(`node ${args.join(' ').slice(0, 200)} ended with ${code}:\n${errors.slice(-2000)}`);
  return { ms: performance.now() - start, output, megabytes };
}

/** The median time of each contender. They take turns, so that a busy moment hits all alike. */
export async function sideBySide(rounds, contenders) {
  const times = Object.keys(contenders).map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of Object.values(contenders).entries())
      times[index].push((await contender(round)).ms);
  }
  const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
  return Object.fromEntries(Object.keys(contenders).map((name, index) => [name, median(times[index])]));
}
