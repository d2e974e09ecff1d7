import { parse, resolve } from 'node:path';
import { cache } from '../base/cache.js';
import { distinct, unique } from '../base/collections.js';
import { type Findings, InputError, type Problem, problemsOf } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Plain } from '../base/plain.js';
import type { Layout } from '../device/paperwork.js';
import type { Assets, Scenario } from '../device/scenario.js';
import { itemsOf, type MapNode, nodeAt, problemAt, textNode } from '../input/tree.js';
import { type Reading, readDocument } from './document.js';
import { directReference } from './files.js';
import { withList } from './lists.js';
import { applyOverrides } from './override/apply.js';
import { commandLineOrigin, type Override, overridesIn, parseOverride } from './override/parse.js';
import { checkStaleOverrides } from './override/stale.js';
import { assetsOf, resolveTree } from './resolve.js';
import { statedValues } from './stated-values.js';
import type { TableReading } from './table.js';
import { readVariants, sortByVariant, type Variant } from './variants.js';

export interface LoadOptions {
  /** Overrides such as `wlan5.power+=1.5 dB`. They make the reports what-ifs. */
  set?: string[];
  /** Rule sets to use instead of the scenario's. */
  rules?: string[];
  /** A layout to use instead of the scenario's. */
  layout?: Layout;
}

/** A report whose input is sound. It holds only its identity, so that a large family stays small in memory. */
export interface SoundMember extends Pick<Scenario, 'id' | 'variant' | 'product' | 'whatIf'> {
  number: string | null;
  revision: string | null;
  open(): Scenario;
}

/** Opened scenarios are kept up to this many transmitters in all. */
const MOST_ROWS_KEPT = 5000;

/** What one scenario file gives: a report's worth of input for each variant, or for itself. */
export interface Family {
  file: string;
  /** The file's stem. */
  id: string;
  hasVariants: boolean;
  sound: SoundMember[];
  /** Every report that the file asks for, also those that bad input keeps out of `sound`. */
  members: { id: string; variant: string | null }[];
  problems: Problem[];
  /** A variant's id cannot name a file, or names the same one as another's. */
  hasBadIds: boolean;
  tables: TableReading[];
  /** Every file and folder that the reports depend on, as absolute paths. */
  files: Set<string>;
  /** The merged document, before its overrides; null where it could not be read. */
  root: MapNode | null;
  /** The values that variants start from, with `set` and the options applied. */
  base(): Map<string, Plain>;
}

function optionOverrides({ rules, layout }: LoadOptions): Override[] {
  const option = (path: string, flag: string, value: string): Override => {
    const at = commandLineOrigin(`--${flag} ${value}`);
    return { path, direction: 0, value: textNode(value, at), at };
  };
  return [
    ...(rules ? [option('rules', 'rules', rules.join(',') || ',')] : []),
    ...(layout ? [option('report.layout', 'layout', layout)] : []),
  ];
}

function expand(family: Family, root: MapNode, options: LoadOptions, reading: Reading): void {
  const rows = itemsOf(nodeAt(root, ['transmitters']));
  if (rows.length === 0) {
    reading.problems.push(
      problemAt(root.at, 'transmitters', 'This is missing. Add a list of transmitters, or the path of a table.'),
    );
  }
  const badIds: Problem[] = [];
  const variants = readVariants(nodeAt(root, ['variants']), rows, badIds);
  if (variants.length * rows.length > LIMITS.familyRows) {
    const message = `Variants times transmitters passes the limit of ${LIMITS.familyRows}. Split the family.`;
    throw new InputError([problemAt(variants[0]?.at ?? root.at, 'variants', message)]);
  }
  family.hasVariants = variants.length > 0;
  family.hasBadIds = badIds.length > 0;
  reading.problems.push(...badIds);

  const stored = sortByVariant(overridesIn(nodeAt(root, ['set']), reading.problems), variants);
  const asked = sortByVariant([...(options.set ?? []).map(parseOverride), ...optionOverrides(options)], variants);
  checkStaleOverrides(root, stored(null), reading);
  const base = applyOverrides(root, stored(null), reading);
  family.base = () => statedValues(applyOverrides(base, asked(null), { problems: [], warnings: [] }), new Set());
  const isSound = reading.problems.length === 0;

  const opened = cache<ReturnType<typeof resolveVariant>>(Math.ceil(MOST_ROWS_KEPT / (rows.length + 10)));
  const problems = new Map<string, Problem>();

  function resolveVariant(variant: Variant | null): { scenario: Scenario | null; assets: Assets; problems: Problem[] } {
    const findings: Findings = { problems: [...(variant?.problems ?? [])], warnings: [...reading.warnings] };
    const layers = variant ? [variant.overrides, stored(variant), asked(null), asked(variant)] : [asked(null)];
    const tree = layers.reduce((current, layer) => applyOverrides(current, layer, findings), base);
    const removedIds = variant?.removedIds ?? new Set<string>();
    const content = resolveTree(tree, removedIds, findings.problems);
    const assets = assetsOf(tree);
    if (!content || !isSound || findings.problems.length > 0) return { scenario: null, assets, ...findings };
    const scenario = {
      ...content,
      ...namesOf(variant),
      file: family.file,
      assets,
      whatIf: options.set ?? [],
      stated: (): Map<string, Plain> => statedValues(tree, removedIds),
      warnings: findings.warnings,
    };
    return { scenario, assets, problems: [] };
  }

  function namesOf(variant: Variant | null): Family['members'][number] {
    return { id: variant ? `${family.id}-${variant.id}` : family.id, variant: variant?.id ?? null };
  }

  const resolved = (index: number): ReturnType<typeof resolveVariant> =>
    opened(String(index), () => resolveVariant(variants[index] ?? null));
  const opener = (index: number) => (): Scenario => resolved(index).scenario as Scenario;
  for (let index = 0; index < Math.max(1, variants.length); index++) {
    const { scenario, assets, ...found } = resolved(index);
    for (const asset of [assets.logo, assets.templates, ...assets.fonts])
      if (asset) reading.files.add(resolve(asset.path));
    for (const problem of found.problems) problems.set(JSON.stringify(problem), problem);
    family.members.push(namesOf(variants[index] ?? null));
    if (!scenario) continue;
    const {
      id,
      variant,
      product,
      whatIf,
      report: { number, revision },
    } = scenario;
    family.sound.push({ id, variant, product, whatIf, number, revision, open: opener(index) });
  }
  family.problems = [...problems.values()];
}

function inReadingOrder(problems: Problem[]): Problem[] {
  const files = unique(problems.map(({ file }) => file));
  return distinct(problems).sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

/** Never throws for bad input: the problems come back beside the reports that could still be made. */
export async function loadFamily(file: string, options: LoadOptions = {}, unsaved?: string): Promise<Family> {
  const reading: Reading = { problems: [], warnings: [], files: new Set(), unsaved };
  const family: Family = {
    file,
    id: parse(file).name,
    hasVariants: false,
    sound: [],
    members: [],
    problems: [],
    hasBadIds: false,
    tables: [],
    files: reading.files,
    root: null,
    base: () => new Map(),
  };
  try {
    const document = await readDocument(directReference(file), reading);
    family.root = document;
    const withTransmitters = await withList(document, 'transmitters', reading, family.tables);
    family.root = await withList(withTransmitters, 'variants', reading, family.tables);
    expand(family, family.root, options, reading);
  } catch (error) {
    reading.problems = reading.problems.concat(problemsOf(error));
    family.members.push({ id: family.id, variant: null });
  }
  family.problems = inReadingOrder(reading.problems.concat(family.problems));
  return family;
}

/** For callers that need every report of the file. */
export async function loadWhole(file: string, options: LoadOptions = {}, unsaved?: string): Promise<Family> {
  const family = await loadFamily(file, options, unsaved);
  if (family.problems.length > 0) throw new InputError(family.problems);
  return family;
}

/** The first report of a family that `loadWhole` gave. */
export function firstScenario({ sound: [first] }: Family): Scenario {
  if (!first) throw new Error('The family has no sound member');
  return first.open();
}
