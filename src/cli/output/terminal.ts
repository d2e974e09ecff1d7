import { styleText } from 'node:util';
import { groupBy } from '../../base/collections.js';
import { type Problem, placeOf, type Warning } from '../../base/errors.js';
import { passes, type Verdict } from '../../exposure/verdict.js';

type Style = Parameters<typeof styleText>[0];

const MOST_PROBLEMS = 200;
const EXCERPT_WIDTH = 140;

export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

export function verdictText(verdict: Verdict): string {
  return styled(['bold', passes(verdict) ? 'green' : 'red'], verdict);
}

function asLine(text: string): string {
  return `${text.replaceAll('\u00a0', ' ')}\n`;
}

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(asLine(text));
}

/** For output of any size: it waits while the reader is behind, so that nothing piles up in memory. */
export function printPart(text: string): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(text, resolve));
}

export async function printParagraphs(paragraphs: Iterable<string>): Promise<void> {
  let gap = '';
  for (const text of paragraphs) {
    await printPart(gap + asLine(text));
    gap = '\n';
  }
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress, warnings and errors go to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** A file's control characters must not steer the terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

function frame({ excerpt, line, column, cell }: Problem): string[] {
  if (!excerpt) return [];
  const pointsAt = column === null || cell ? null : column - 1;
  const start = Math.max(0, Math.min((pointsAt ?? 0) - EXCERPT_WIDTH / 2, excerpt.length - EXCERPT_WIDTH));
  const gutter = line === null ? '' : `${line} | `;
  const marker = pointsAt === null ? [] : [`  ${'| '.padStart(gutter.length)}${' '.repeat(pointsAt - start)}^`];
  return [`  ${gutter}${harmless(excerpt.slice(start, start + EXCERPT_WIDTH))}`, ...marker];
}

export function tellError(message: string): void {
  tell(`${styled(['bold', 'red'], 'error', process.stderr)}: ${harmless(message)}`);
}

export function tellProblems(problems: Problem[]): void {
  for (const problem of problems.slice(0, MOST_PROBLEMS)) {
    const place = placeOf(problem) + (problem.cell ? ` (${problem.cell})` : '');
    tellError([[place, problem.path, problem.message].filter(Boolean).join(': '), ...frame(problem)].join('\n'));
  }
  if (problems.length > MOST_PROBLEMS)
    tell(`… and ${problems.length - MOST_PROBLEMS} more errors. \`check --json\` lists them all.`);
}

/** A warning that many reports share is told once. */
export function tellWarnings(reports: { id: string; warnings: Warning[] }[]): void {
  const all = reports.flatMap(({ id, warnings }) => warnings.map((warning) => ({ id, ...warning })));
  for (const [message, same] of groupBy(all, (warning) => warning.message)) {
    const ids = same.length > 3 ? `${same.length} reports` : same.map(({ id }) => id).join(', ');
    tell(
      `${styled('yellow', 'warning', process.stderr)} [${same[0]?.code}]${reports.length > 1 ? ` ${ids}` : ''}: ${harmless(message)}`,
    );
  }
}

export function tellPassedOver({ passedOver, setAside }: { passedOver: string[]; setAside: string[] }): void {
  for (const file of passedOver) tell(`Passed over ${file}: not a scenario on its own.`);
  for (const file of setAside)
    tell(
      `Passed over ${file}: it is hidden, in the output folder or not named like a scenario. To assess it, give its name.`,
    );
}

/** A file's name, as it must be typed in a command. */
export function asTyped(file: string): string {
  return /\s/.test(file) ? `"${file}"` : file;
}
