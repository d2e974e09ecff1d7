import { resolve } from 'node:path';
import { InputError, type Problem, type Warning } from '../base/errors.js';
import type { FileReference } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import { decode } from '../input/encoding.js';
import {
  canonicalKey,
  type Entry,
  type MapNode,
  merge,
  nodeAt,
  problemAt,
  textAt,
  toLine,
  withEntry,
  withoutKeys,
} from '../input/tree.js';
import { readYaml } from '../input/yaml/to-tree.js';
import { fileError, fileReference, readBytes } from './files.js';
import { SECTIONS } from './schema/scenario.js';

export const FORMAT = 1;

/** What reading one scenario gathers along the way. */
export interface Reading {
  problems: Problem[];
  warnings: Warning[];
  /** Every file that it asked for, found or not, as absolute paths. */
  files: Set<string>;
  /** Text to read in place of the scenario file, for a change that is not saved yet. */
  unsaved?: string;
}

function checkFormat(root: MapNode): void {
  const node = nodeAt(root, ['format']);
  const format = node ? Number(toLine(node)) : FORMAT;
  if (!node || format === FORMAT) return;
  const message =
    format > FORMAT
      ? `Format ${format} is newer than this mpe-report, which reads format ${FORMAT}. Upgrade mpe-report.`
      : `This is not a format version. Write "format: ${FORMAT}".`;
  throw new InputError([problemAt(node.at, 'format', message)]);
}

async function readOne(file: FileReference, reading: Reading, unsaved?: string): Promise<MapNode> {
  reading.files.add(resolve(file.path));
  if (/\.(csv|tsv|xlsx?)$/i.test(file.path)) {
    throw fileError(
      file,
      'This is a table, not a scenario. Name it under "transmitters:" in a scenario; `mpe-report init` writes one.',
    );
  }
  const { text, warnings } =
    unsaved === undefined
      ? await decode(readBytes(file, LIMITS.scenarioBytes), file.path)
      : { text: unsaved, warnings: [] };
  reading.warnings.push(...warnings);
  const root = readYaml(text, file.path, reading.problems);
  if (root.kind !== 'map') {
    const cause =
      root.kind === 'text' && root.text === null ? 'The file is empty' : 'A scenario is made of keys and values';
    throw new InputError([problemAt(root.at, null, `${cause}. \`mpe-report init\` writes a starter.`)]);
  }
  checkFormat(root);
  return withoutKeys(root, ['$schema']);
}

function isOverruled(path: string[], own: MapNode): boolean {
  const [first = '', ...rest] = path;
  if (first === 'variants') return own.entries.has('variants');
  if (rest.length > 0 && !Object.hasOwn(SECTIONS, first)) return own.entries.has('transmitters');
  const parent = nodeAt(own, path.slice(0, -1));
  return parent?.kind === 'map' && parent.entries.has(path.at(-1) ?? '');
}

/**
 * A base's `set` corrects the base's own values, so it must not overrule what the extending file states itself.
 * The rest runs before that file's `set`; a space before each path keeps the two from merging into one.
 */
function withInheritedSet(base: MapNode, own: MapNode): MapNode {
  const set = nodeAt(base, ['set']);
  if (set?.kind !== 'map') return base;
  const kept = (map: MapNode, prefix: string): [string, Entry][] =>
    [...map.entries].flatMap(([key, entry]): [string, Entry][] => {
      if (entry.node.kind === 'map') return kept(entry.node, `${prefix}${key}.`);
      const path = `${prefix}${key}`
        .replace(/[+-]=?$/, '')
        .split('.')
        .map(canonicalKey);
      return isOverruled(path, own) ? [] : [[` ${prefix}${key}`, entry]];
    });
  return withEntry(base, 'set', { ...set, entries: new Map(kept(set, '')) });
}

/** The scenario with all that it extends merged in. */
export async function readDocument(file: FileReference, reading: Reading, chain: string[] = []): Promise<MapNode> {
  if (chain.some((earlier) => resolve(earlier) === resolve(file.path))) {
    throw fileError(file, `Circular extends: ${[...chain, file.path].join(' → ')}. Remove one of the links.`);
  }
  if (chain.length > LIMITS.extendsDepth) {
    throw fileError(file, `The chain of extends passes the limit of ${LIMITS.extendsDepth} files. Merge some of them.`);
  }
  const own = await readOne(file, reading, chain.length === 0 ? reading.unsaved : undefined);
  const link = nodeAt(own, ['extends']);
  if (!link) return own;

  const basePath = textAt(link);
  if (!basePath) throw new InputError([problemAt(link.at, 'extends', 'This must be the path of one scenario file.')]);
  const base = await readDocument(fileReference(basePath, link.at, 'extends'), reading, [...chain, file.path]);
  // Another table has its own sheet and columns, so these two never merge.
  const replaced = ['transmitters', 'variants'].filter((key) => own.entries.has(key));
  return merge(withoutKeys(withInheritedSet(base, own), replaced), own);
}
