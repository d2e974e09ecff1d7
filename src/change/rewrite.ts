import { isDeepStrictEqual } from 'node:util';
import { inputError } from '../base/errors.js';
import type { Plain } from '../base/plain.js';
import { type MapNode, type Node, nodeAt, type Path } from '../input/tree.js';
import { has, isOwn, removeKey, setValue, type Value } from '../input/yaml/edit.js';
import { type Family, loadFamily, type SoundMember } from '../scenario/load.js';
import { findTarget, transmitterIds } from '../scenario/override/target.js';
import { changesBetween } from './compare.js';

function plainValue(value: Plain): Value {
  return (value ?? null) as Value;
}

/** The paths in the file's `set` that end up at `name`, in whatever spelling, relative ones too. */
function overridesOf(root: MapNode, prefix: string, name: string): Path[] {
  const ids = transmitterIds(root);
  const under = (node: Node | undefined, keys: string[]): Path[] => {
    if (node?.kind === 'map') return [...node.entries].flatMap(([key, entry]) => under(entry.node, [...keys, key]));
    const typed = keys
      .join('.')
      .trim()
      .replace(/\s*[+-]=?$/, '');
    const matches =
      typed.toLowerCase().startsWith(prefix.toLowerCase()) &&
      findTarget(ids, typed.slice(prefix.length))?.name === name;
    return matches ? [['set', ...keys]] : [];
  };
  return under(nodeAt(root, ['set']), []);
}

/** Records `name` under `set`, in place of any earlier override of it. */
function withOverride(text: string, root: MapNode, prefix: string, name: string, value: Value): string {
  const path = ['set', prefix + name];
  let edited = setValue(text, path, value);
  for (const earlier of overridesOf(root, prefix, name)) {
    // One that is inherited is not in this text. It runs first, and ours then replaces its result.
    const isOurs = earlier.length === 2 && String(earlier[1]).trim().toLowerCase() === path[1]?.toLowerCase();
    if (!isOurs) edited = removeKey(edited, earlier);
  }
  return edited;
}

/** Changes a value where this file states it. A value from a table, or from an extended file, gets an override. */
function withValue(text: string, { root, file }: Family, name: string, value: Value): string {
  const tree = root as MapNode;
  const path = findTarget(transmitterIds(tree), name)?.path;
  if (!path) throw new Error(`No target ${name}`);
  const isInherited = (nodeAt(tree, path)?.at.file ?? file) !== file;
  const isRecord = path[0] === 'report';
  if (overridesOf(tree, '', name).length > 0 || !isOwn(text, path) || (isInherited && !isRecord))
    return withOverride(text, tree, '', name, value);
  if (value !== null) return setValue(text, path, value);
  return has(text, path) ? removeKey(text, path) : setValue(text, path, null);
}

/** The model's own overrides run after the scenario's, so what they overrule is recorded for that variant. */
function withVariantValues(text: string, actual: Family, wanted: SoundMember[]): string {
  let edited = text;
  for (const [index, { open }] of wanted.entries()) {
    const [scenario, own] = [open(), actual.sound[index]?.open()];
    for (const { path } of own ? changesBetween(own, scenario) : []) {
      const value = plainValue(scenario.stated().get(path));
      const prefix = scenario.variant === null ? '' : `variants.${scenario.variant}.`;
      edited = withOverride(edited, actual.root as MapNode, prefix, path, value);
    }
  }
  return edited;
}

function sameInputs(a: SoundMember[], b: SoundMember[]): boolean {
  const isSame = (own: SoundMember, other: SoundMember | undefined): boolean =>
    own.variant === other?.variant && changesBetween(own.open(), other.open()).length === 0;
  return a.length === b.length && a.every((own, index) => isSame(own, b[index]));
}

/** The scenario's text, edited so that it gives what `after` gave through `--set`. That is checked by reading it again. */
export async function rewritten(text: string, before: Family, after: Family): Promise<string> {
  let edited = text;
  const [old, current] = [before.base(), after.base()];
  for (const name of new Set([...old.keys(), ...current.keys()])) {
    const value = plainValue(current.get(name));
    if (!isDeepStrictEqual(plainValue(old.get(name)), value)) edited = withValue(edited, before, name, value);
  }
  edited = withVariantValues(edited, await loadFamily(before.file, {}, edited), after.sound);
  const reread = await loadFamily(before.file, {}, edited);
  if (reread.problems.length === 0 && sameInputs(reread.sound, after.sound)) return edited;
  throw inputError(
    'The change cannot be written into this file without changing something else, so the file was left alone. Edit it by hand.',
    before.file,
  );
}
