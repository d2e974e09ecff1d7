import { isDeepStrictEqual } from 'node:util';
import { inputError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { withUnsaved } from '../base/memory-files.js';
import type { Plain } from '../base/plain.js';
import type { SoundMember } from '../device/scenario.js';
import { nodeAt } from '../input/tree.js';
import { has, isOwn, removeKey, setValue, type Value } from '../input/yaml/edit.js';
import type { ScenarioDocument } from '../scenario/document.js';
import type { Family } from '../scenario/family.js';
import { loadFamily } from '../scenario/load.js';
import type { Override } from '../scenario/override/parse.js';
import { findTarget, transmitterIds } from '../scenario/override/target.js';
import { changesBetween } from './compare.js';

function plainValue(value: Plain): Value {
  return (value ?? null) as Value;
}

/** The stored overrides that end up at `name`, in whatever spelling, relative ones too. */
function overridesOf({ root, layers }: ScenarioDocument, prefix: string, name: string): Override[] {
  const ids = transmitterIds(root);
  const reaches = ({ path }: Override): boolean =>
    path.toLowerCase().startsWith(prefix.toLowerCase()) && findTarget(ids, path.slice(prefix.length))?.name === name;
  return layers.flatMap(({ overrides }) => overrides.filter(reaches));
}

/** Records `name` under `set`, in place of any earlier override of it. */
function withOverride(text: string, document: ScenarioDocument, prefix: string, name: string, value: Value): string {
  const key = prefix + name;
  // An inherited override is not in this text. It runs first, and ours then replaces its result.
  const own = { ...document, layers: document.layers.filter(({ source }) => source === 'own') };
  return overridesOf(own, prefix, name)
    .filter(({ keys }) => keys.length > 1 || keys[0]?.toLowerCase() !== key.toLowerCase())
    .reduce((edited, { keys }) => removeKey(edited, ['set', ...keys]), setValue(text, ['set', key], value));
}

/** Changes a value where this file states it. A value from a table, or from an extended file, gets an override. */
function withValue(text: string, family: Family, name: string, value: Value): string {
  const { file } = family;
  const document = family.document as ScenarioDocument;
  const tree = document.root;
  const path = findTarget(transmitterIds(tree), name)?.path;
  if (!path) throw new Error(`No target ${name}`);
  const isInherited = (nodeAt(tree, path)?.at.file ?? file) !== file;
  const isRecord = path[0] === 'report';
  if (overridesOf(document, '', name).length > 0 || !isOwn(text, path) || (isInherited && !isRecord))
    return withOverride(text, document, '', name, value);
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
      edited = withOverride(edited, actual.document as ScenarioDocument, prefix, path, value);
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
export async function rewritten(files: Files, text: string, before: Family, after: Family): Promise<string> {
  let edited = text;
  const [old, current] = [before.base(), after.base()];
  for (const name of new Set([...old.keys(), ...current.keys()])) {
    const value = plainValue(current.get(name));
    if (!isDeepStrictEqual(plainValue(old.get(name)), value)) edited = withValue(edited, before, name, value);
  }
  edited = withVariantValues(
    edited,
    await loadFamily(withUnsaved(files, before.file, edited), before.file),
    after.sound,
  );
  const reread = await loadFamily(withUnsaved(files, before.file, edited), before.file);
  if (reread.problems.length === 0 && sameInputs(reread.sound, after.sound)) return edited;
  throw inputError(
    'The change cannot be written into this file without changing something else, so the file was left alone. Edit it by hand.',
    before.file,
  );
}
