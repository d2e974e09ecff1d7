import { unique } from '../base/collections.js';
import type { Problem } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { nearest, quoted } from '../base/suggest.js';
import { oneLine } from '../base/text.js';
import type { Device } from '../device/model.js';
import { itemsOf, type Node, problemAt, toLine } from '../input/tree.js';
import { idOf, radioOf } from './transmitters.js';

const SHAPE = 'Write all, none, or lists of radio names, such as [[wifi, bt], [lte, bt]].';

/** `rows` are all transmitters, also those that a variant lacks, since the sets are written for the whole family. */
export function readSimultaneous(node: Node | undefined, rows: Node[], problems: Problem[]): Device['simultaneous'] {
  const complain = (at: Node, message: string): [] => {
    problems.push(problemAt(at.at, 'simultaneous', message));
    return [];
  };
  if (!node) return 'all';
  const word = toLine(node).trim().toLowerCase();
  if (word === 'all' || word === 'none') return word;
  if (node.kind !== 'list' || node.items.length === 0)
    return complain(node, `${quoted(toLine(node))} is not known. ${SHAPE}`);
  if (node.items.length > LIMITS.simultaneousSets) {
    return complain(node, `This passes the limit of ${LIMITS.simultaneousSets} sets. List only the largest ones.`);
  }

  const radios = new Map(rows.map((row, index) => [radioOf(row, index).toLowerCase(), radioOf(row, index)]));
  const radioNamed = (item: Node): string[] => {
    const name = oneLine(toLine(item));
    const radio = radios.get(name.toLowerCase());
    if (radio) return [radio];
    const index = rows.findIndex((row, at) => idOf(row, at).toLowerCase() === name.toLowerCase());
    const owner = rows[index] && radioOf(rows[index], index);
    if (owner) return complain(item, `${quoted(name)} is one row of the radio ${quoted(owner)}. Name the radio.`);
    return complain(item, `No radio is named ${quoted(name)}. Did you mean "${nearest(name, [...radios.values()])}"?`);
  };
  // A plain list of names is one set.
  const sets = node.items.every((item) => item.kind === 'text') ? [node] : node.items;
  return sets.map((set) => unique(itemsOf(set).flatMap(radioNamed)));
}
