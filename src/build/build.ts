import { availableParallelism } from 'node:os';
import { distinct, unique } from '../collections.js';
import { EnvironmentError, inputError, problemsOf } from '../errors.js';
import { Printer } from '../pdf/printer.js';
import { assetReader } from '../report/assets.js';
import type { Batch } from '../scenario/batch.js';
import { hasJournal, Journal } from './journal.js';
import { collisions, summaryStem } from './names.js';
import {
  type BuildOptions,
  type BuildResult,
  type BuiltReport,
  DEFAULT_FORMATS,
  DEFAULT_OUT,
  FORMATS,
} from './options.js';
import { produce, staleFormats, type Workshop } from './produce.js';
import { type ReportTask, reportTask, type Settings, sourceName, summaryTask, type Task } from './tasks.js';
import { makeFolder, removeUnfinished } from './write.js';

type Options = BuildOptions & Pick<Workshop, 'onWrite'>;

const MOST_JOBS = 16;

/** One more page than cores keeps them busy while a page waits for its next report. */
function defaultJobs(): number {
  return Math.min(availableParallelism() + 1, 4);
}

function checkOptions({ formats = DEFAULT_FORMATS, jobs = 1, timeoutSeconds = 1, out }: BuildOptions): void {
  const unknown = formats.find((format) => !FORMATS.includes(format));
  if (unknown !== undefined || formats.length === 0)
    throw inputError(`The format "${unknown ?? ''}" is not known. Use one or more of: ${FORMATS.join(', ')}.`);
  if (!Number.isInteger(jobs) || jobs < 1) throw inputError('The number of jobs must be a whole number from 1 up.');
  if (!(timeoutSeconds > 0)) throw inputError('The timeout must be a number of seconds above zero.');
  if (out === '') throw inputError('The output folder has no name. Give one, such as --out reports.');
}

interface Plan {
  /** In the order of the input. Each is filled in when its task is done. */
  reports: Map<BuiltReport, ReportTask | null>;
  summaries: Task[];
}

function plan({ families }: Batch, settings: Settings, result: BuildResult): Plan {
  const reports: Plan['reports'] = new Map();
  const summaries: Task[] = [];
  for (const family of families) {
    const tasks = new Map<string, ReportTask>();
    for (const scenario of family.scenarios) {
      try {
        tasks.set(scenario.id, reportTask(scenario, settings));
      } catch (error) {
        result.errors.push(...problemsOf(error));
      }
    }
    for (const { id } of family.members) {
      const task = tasks.get(id) ?? null;
      reports.set(
        { id, status: 'broken', verdict: task?.verdict ?? null, files: [], warnings: task?.warnings ?? [] },
        task,
      );
    }
    const stem = summaryStem(family);
    const summary = stem && summaryTask(family, stem, tasks, settings);
    if (summary) summaries.push(summary);
  }
  return { reports, summaries };
}

async function run(
  { reports, summaries }: Plan,
  workshop: Workshop,
  options: BuildOptions,
  result: BuildResult,
): Promise<void> {
  const entries: [BuiltReport | null, Task | null][] = [
    ...reports,
    ...summaries.map((task): [null, Task] => [null, task]),
  ];
  const work = entries.map(([report, task]) => ({ report, task, stale: task ? staleFormats(task, workshop) : [] }));
  if (work.some(({ stale }) => stale.includes('pdf'))) void workshop.printer.start();

  let done = 0;
  const queue = work.values();
  const worker = async (): Promise<void> => {
    for (const { report, task, stale } of queue) {
      // Without a turn of the event loop, a run that prints nothing would never hear Ctrl-C.
      if (stale.length > 0) await new Promise(setImmediate);
      workshop.signal?.throwIfAborted();
      const produced = task && (await produce(task, stale, workshop));
      result.errors.push(...(produced?.errors ?? []));
      result.failures.push(...(produced?.failures ?? []));
      if (!report) result.summaries.push(...(produced?.files ?? []));
      else {
        if (produced)
          Object.assign(report, {
            status: produced.status,
            files: produced.files,
            warnings: distinct([...report.warnings, ...produced.warnings]),
          });
        options.onProgress?.(report, ++done, reports.size);
      }
    }
  };
  const outcomes = await Promise.allSettled(
    Array.from({ length: Math.min(options.jobs ?? defaultJobs(), MOST_JOBS) }, worker),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

async function buildBatch(batch: Batch, printer: Printer, options: Options, result: BuildResult): Promise<void> {
  const { out = DEFAULT_OUT, force = false, signal, onWrite } = options;
  const formats = unique(options.formats ?? DEFAULT_FORMATS);
  const clashes = collisions(batch.families, formats, out);
  result.errors = [...batch.problems, ...batch.families.flatMap(({ problems }) => problems), ...clashes];
  if (clashes.length > 0 || batch.families.some(({ hasBadIds }) => hasBadIds)) {
    const members = batch.families.flatMap((family) => family.members);
    result.reports = members.map(({ id }) => ({ id, status: 'broken', verdict: null, files: [], warnings: [] }));
    return;
  }

  const planned = plan(batch, { out, formats, readAssets: assetReader() }, result);
  result.reports = [...planned.reports.keys()];
  if (![...planned.reports.values()].some(Boolean)) return;
  makeFolder(out);
  removeUnfinished(out);
  const journal = new Journal(out);
  await run(planned, { out, force, journal, printer, signal, onWrite }, options, result);

  const readable = batch.families.filter(({ scenarios }) => scenarios.length > 0);
  const current = readable.map(({ file, id, members, hasVariants }): [string, Set<string>] => [
    sourceName(file, out),
    new Set([...members.map((member) => member.id), ...(hasVariants ? [`${id}-summary`] : [])]),
  ]);
  result.leftOver = journal.leftOver(new Map(current));
  journal.compact();
}

/** Builds the reports that `load` gives. Bad input and failures of the environment come back in the result. */
export async function buildFrom(load: () => Promise<Batch>, options: Options): Promise<BuildResult> {
  checkOptions(options);
  const { out = DEFAULT_OUT, formats = DEFAULT_FORMATS, force, signal } = options;
  const result: BuildResult = { reports: [], summaries: [], errors: [], failures: [], leftOver: [], passedOver: [] };
  const printer = new Printer(options);
  const stop = (): Promise<void> => printer.close();
  signal?.addEventListener('abort', stop);
  try {
    // Where nothing can be fresh, the browser boots while the scenarios are read.
    if (formats.includes('pdf') && (force || !hasJournal(out))) void printer.start();
    const batch = await load();
    result.passedOver = batch.passedOver;
    await buildBatch(batch, printer, options, result);
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof EnvironmentError)) throw error;
    result.failures.push(error.message);
  } finally {
    signal?.removeEventListener('abort', stop);
    await stop();
  }
  return {
    ...result,
    summaries: result.summaries.sort(),
    errors: distinct(result.errors),
    failures: unique(result.failures),
  };
}

export function buildFiles(inputs: string[], options: BuildOptions): Promise<BuildResult> {
  return buildFrom(
    async () => (await import('../scenario/batch.js')).loadBatch(inputs, options, options.out ?? DEFAULT_OUT),
    options,
  );
}
