import * as z from 'zod/mini';
import type { Problem } from '../../base/errors.js';
import { nearest, quoted } from '../../base/suggest.js';
import { type MapNode, type Node, nodeAt, originAt, type Path, problemAt, toPlain } from '../../input/tree.js';

/** Names that people reach for, which no edit distance would lead to the right key. */
const OTHER_NAMES: Record<string, string> = { separation: 'distance', tune_up: 'tolerance', tier: 'exposure' };

function pathText(prefix: string, path: Path): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return (prefix + steps.join('')).replace(/^\./, '');
}

function unknownKey(map: MapNode, key: string, known: string[]): string {
  if (map.entries.get(key)?.node.kind === 'text' && !nodeAt(map, [key]) && !known.includes(key)) {
    const isPiece = map.at.excerpt?.includes('{') && !map.at.excerpt.toLowerCase().includes(`${key}:`);
    if (isPiece)
      return 'Inside { }, a comma ends the value before it. Put quotes around that value, or use a decimal point.';
  }
  const hint = Object.hasOwn(OTHER_NAMES, key) ? OTHER_NAMES[key] : undefined;
  return `Unknown key ${quoted(key)}. Did you mean "${nearest(hint ?? key, known)}"?`;
}

/** The value that `node` holds under `schema`; null once its problems, each with its place, are in `problems`. */
export function validate<Value>(
  schema: z.ZodMiniType<Value>,
  node: Node,
  prefix: string,
  problems: Problem[],
): Value | null {
  const result = z.safeParse(schema, toPlain(node), { jitless: true });
  for (const issue of result.error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') {
      // A single value is checked as a list of one, but was not typed as a list.
      const asTyped =
        nodeAt(node, issue.path.slice(0, -1))?.kind === 'text' && issue.path.at(-1) === 0
          ? issue.path.slice(0, -1)
          : issue.path;
      problems.push(problemAt(originAt(node, issue.path), pathText(prefix, asTyped) || null, issue.message));
      continue;
    }
    const map = nodeAt(node, issue.path) as MapNode;
    for (const key of issue.keys) {
      const message = unknownKey(map, key, issue.message.split(' '));
      problems.push(problemAt(map.entries.get(key)?.keyAt ?? map.at, pathText(prefix, [...issue.path, key]), message));
    }
  }
  return result.success ? result.data : null;
}
