import type { Findings } from '../../base/errors.js';
import { quoted } from '../../base/suggest.js';
import { itemsOf, type MapNode, type Node, nodeAt, problemAt, textAt, toLine } from '../../input/tree.js';
import type { Override } from './parse.js';
import { findTarget, transmitterIds } from './target.js';

/** The value that another file gives for `path`, beneath any override. */
export function valueBeneath(root: MapNode, path: string, file: string | null): Node | undefined {
  const target = findTarget(transmitterIds(root), path);
  const node = target && target.path[0] !== 'report' ? nodeAt(root, target.path) : undefined;
  return node?.at.file === file ? undefined : node;
}

/**
 * Where `revise` overrides a value from another file, the history notes that value. If the file now says something
 * else, the override hides an edit. Where the row has no id of its own, it may even have slipped onto another.
 */
export function checkStaleOverrides(root: MapNode, overrides: Override[]): Findings {
  const { problems, warnings }: Findings = { problems: [], warnings: [] };
  const changes = itemsOf(nodeAt(root, ['report', 'history'])).flatMap((entry) => itemsOf(nodeAt(entry, ['changes'])));
  const noted = new Map(changes.map((change) => [textAt(change, 'path'), textAt(change, 'overrides')]));
  for (const { path, value, at } of overrides.filter((override) => noted.get(override.path))) {
    const beneath = valueBeneath(root, path, at.file);
    if (!beneath || [noted.get(path), toLine(value)].includes(toLine(beneath))) continue;

    const cause = `${beneath.at.file} now gives ${quoted(toLine(beneath))} for ${path}, not the ${quoted(noted.get(path) ?? '')} that this override replaced`;
    const row = findTarget(transmitterIds(root), path)?.row ?? null;
    if (row !== null && !nodeAt(root, ['transmitters', row, 'id'])) {
      problems.push(
        problemAt(at, path, `${cause}; rows may have moved. Give the rows ids, then correct or remove the override.`),
      );
    } else
      warnings.push({
        code: 'stale-override',
        message: `${at.file}:${at.line}: ${cause}. The override still holds; remove it to use that value.`,
      });
  }
  return { problems, warnings };
}
