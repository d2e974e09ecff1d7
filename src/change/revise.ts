import { accessSync, constants, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { groupBy, unique } from '../base/collections.js';
import { EnvironmentError, inputError } from '../base/errors.js';
import { withUnsaved } from '../base/memory-files.js';
import { buildFrom } from '../build/build.js';
import type { BuildOptions, BuildResult } from '../build/options.js';
import type { Change } from '../device/paperwork.js';
import { DISK } from '../disk/files.js';
import { whileHeld } from '../disk/held.js';
import { writeAtomically, writeError } from '../disk/write.js';
import { decode, encodeLike } from '../input/encoding.js';
import { itemsOf, type MapNode, nodeAt, toLine, toPlain } from '../input/tree.js';
import { appendItem, has, type Value } from '../input/yaml/edit.js';
import { readDate } from '../quantity/date.js';
import { attempt, ValueError } from '../quantity/spelling.js';
import { type Family, firstScenario } from '../scenario/family.js';
import { loadWhole } from '../scenario/load.js';
import { valueBeneath } from '../scenario/override/stale.js';
import { compare, type ReportDiff } from './compare.js';
import { nextRevision } from './revision.js';
import { rewritten } from './rewrite.js';

export interface ReviseOptions extends BuildOptions {
  set: string[];
  reason: string;
  date: string;
}

export interface Revised {
  diffs: ReportDiff[];
  from: string;
  to: string;
  build: BuildResult;
  /** False where the build failed, and the scenario was left as it was. */
  isSaved: boolean;
}

/** A change that most variants share is recorded once; any other names its variant. */
function recordedChanges(diffs: ReportDiff[]): Change[] {
  const all = diffs.flatMap(({ variant, changes }) => changes.map((change) => ({ variant, change })));
  return [...groupBy(all, ({ change }) => change.path).values()]
    .flatMap((samePath) => {
      const groups = [...groupBy(samePath, ({ change }) => JSON.stringify(change)).values()].sort(
        (a, b) => b.length - a.length,
      );
      const isCommon = (group: typeof all): boolean => group === groups[0] && group.length > diffs.length / 2;
      return groups.flatMap((group) =>
        isCommon(group)
          ? group.slice(0, 1).map(({ change }) => change)
          : group.map(({ variant, change }) => ({ ...change, path: `variants.${variant}.${change.path}` })),
      );
    })
    .filter(({ path }) => path !== 'report.revision');
}

function revisionsOf(before: Family, after: Family): { from: string; to: string } {
  const { file } = before;
  const [from = '1', other] = unique(before.sound.map(({ revision }) => revision ?? '1'));
  if (other)
    throw inputError(
      `The variants have different revisions (${from} and ${other}), but share one history. Give them one revision.`,
      file,
    );
  const { revision: chosen, history } = firstScenario(after).report;
  const to = chosen !== null && chosen !== from ? chosen : nextRevision(from);
  if (to === null)
    throw inputError(
      `It is not clear what follows revision "${from}". Name the next with --set report.revision=….`,
      file,
    );
  const issued = [from, ...history.flatMap(({ revision, replaces }) => [revision, replaces ?? from])];
  if (issued.some((revision) => revision.toLowerCase() === to.toLowerCase())) {
    throw inputError(`Revision ${to} is in the history already. Name the next with --set report.revision=….`, file);
  }
  return { from, to };
}

function withValueBeneath(change: Change, { document, file }: Family): Value {
  const beneath = valueBeneath(document?.root as MapNode, change.path, file);
  return { ...change, ...(beneath && { overrides: toLine(beneath) }) };
}

function withHistory(text: string, { document }: Family, entry: Value): string {
  const path = ['report', 'history'];
  // A list replaces the one that it inherits, so the inherited entries are copied first.
  const inherited = has(text, path) ? [] : itemsOf(nodeAt(document?.root, path)).map((item) => toPlain(item) as Value);
  return [...inherited, entry].reduce<string>((edited, item) => appendItem(edited, path, item), text);
}

function checkedDate(typed: string): string {
  const date = attempt(() => readDate(typed));
  if (date instanceof ValueError) throw inputError(`--date "${typed}" ${date.message}.`);
  return date;
}

/** The scenario is replaced last, in one step, so that a failure or an interruption before leaves it as it was. */
export async function revise(file: string, options: ReviseOptions): Promise<Revised> {
  const { reason, rules, layout, set } = options;
  if (reason.trim() === '') throw inputError('The reason is empty. Say why the report changes, with --reason "…".');
  const date = checkedDate(options.date);
  const before = await loadWhole(DISK, file);
  const original = readFileSync(file);
  // As in `build`, other rules or another layout hold for this run only.
  const asked = await loadWhole(DISK, file, { set, rules, layout });
  const diffs = compare((await loadWhole(DISK, file, { rules, layout })).sound, asked.sound);
  const changes = recordedChanges(diffs);
  if (changes.length === 0)
    throw inputError('These values are in the scenario already, so there is nothing to revise.', file);
  const { from, to } = revisionsOf(before, asked);

  const record = [`report.revision=${to}`, `report.date=${date}`, 'report.approved_by='];
  const keepsApprover = changes.some(({ path }) => path === 'report.approved_by');
  const after = await loadWhole(DISK, file, { set: [...set, ...record.slice(0, keepsApprover ? 2 : 3)] });
  const decoded = await decode(original, file);
  const replacesDate = firstScenario(before).report.date;
  const entry = {
    revision: to,
    date,
    reason: reason.trim(),
    replaces: from,
    ...(replacesDate && { replaces_date: replacesDate }),
    changes: changes.map((change) => withValueBeneath(change, before)),
  };
  const text = withHistory(await rewritten(DISK, decoded.text, before, after), before, entry);
  const bytes = await encodeLike(decoded, text);
  if (!bytes)
    throw inputError(
      `The file's encoding, ${decoded.encoding}, has no room for a character of this change. Save the file as UTF-8 first.`,
      file,
    );
  const revised = await loadWhole(withUnsaved(DISK, file, text), file, { rules, layout });

  const target = realpathSync(file);
  try {
    accessSync(target, constants.W_OK);
  } catch (error) {
    throw writeError(file, error);
  }
  const written: string[] = [];
  let isSaved = false;
  try {
    const build = await buildFrom(
      [file],
      async () => ({ families: [revised], passedOver: [], setAside: [], problems: [] }),
      {
        ...options,
        onWrite: (path) => written.push(path),
      },
    );
    if (build.errors.length === 0 && build.failures.length === 0) {
      options.signal?.throwIfAborted();
      if (!readFileSync(target).equals(original))
        throw new EnvironmentError(`${file} changed while the report was built. Run the command again.`);
      writeAtomically(target, bytes, statSync(target));
      isSaved = true;
    }
    return { diffs, from, to, build, isSaved };
  } finally {
    // A report of a revision that the scenario never reached would mislead.
    if (!isSaved) for (const path of written) whileHeld(() => rmSync(path, { force: true }));
  }
}
