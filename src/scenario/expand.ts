import { cache } from '../base/cache.js';
import { type Findings, InputError, type Problem } from '../base/errors.js';
import { type Files, namesOfFile } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import type { Plain } from '../base/plain.js';
import type { Assets, Scenario, SoundMember } from '../device/scenario.js';
import { itemsOf, type MapNode, type Node, nodeAt, problemAt, textNode } from '../input/tree.js';
import type { ScenarioDocument } from './document.js';
import type { LoadOptions, Members } from './family.js';
import { type Applied, applyLayer } from './override/apply.js';
import { commandLineOrigin, type Layer, type Override, parseOverride } from './override/parse.js';
import { checkStaleOverrides } from './override/stale.js';
import { assetsOf, resolveTree } from './resolve.js';
import { statedValues } from './stated-values.js';
import { done, type Step } from './step.js';
import { readVariants, splitByVariant, type Variant } from './variants.js';

/** Opened scenarios are kept up to this many transmitters in all. */
const MOST_ROWS_KEPT = 5000;

/** What a family is expanded from. */
export interface Source extends ScenarioDocument, Findings {
  file: string;
  files: Files;
}

interface Resolved {
  /** Null where the input is bad. */
  scenario: Scenario | null;
  assets: Assets;
  problems: Problem[];
}

function commandLineLayer({ set = [], rules, layout }: LoadOptions): Layer {
  const option = (path: string, flag: string, value: string): Override => {
    const at = commandLineOrigin(`--${flag} ${value}`);
    return { path, direction: 0, value: textNode(value, at), at, keys: [] };
  };
  const overrides = [
    ...set.map(parseOverride),
    ...(rules ? [option('rules', 'rules', rules.join(',') || ',')] : []),
    ...(layout ? [option('report.layout', 'layout', layout)] : []),
  ];
  return { source: 'command-line', overrides, problems: [] };
}

function variantsOf(root: MapNode): ReturnType<typeof readVariants> & { rows: Node[] } {
  const rows = itemsOf(nodeAt(root, ['transmitters']));
  const { variants, badIds } = readVariants(nodeAt(root, ['variants']), rows);
  if (variants.length * rows.length > LIMITS.familyRows) {
    const message = `Variants times transmitters passes the limit of ${LIMITS.familyRows}. Split the family.`;
    throw new InputError([problemAt(variants[0]?.at ?? root.at, 'variants', message)]);
  }
  return { rows, variants, badIds };
}

function namesOf(file: string, variant: Variant | null): Members['members'][number] {
  const { stem } = namesOfFile(file);
  return { id: variant ? `${stem}-${variant.id}` : stem, variant: variant?.id ?? null };
}

function resolved({ file, files }: Source, variant: Variant | null, applied: Applied, whatIf: string[]): Resolved {
  const { root, warnings } = applied;
  const problems = [...(variant?.problems ?? []), ...applied.problems];
  const removedIds = variant?.removedIds ?? new Set<string>();
  const content = resolveTree(root, removedIds, problems);
  const assets = assetsOf(root, files);
  if (!content || problems.length > 0) return { scenario: null, assets, problems };
  const stated = (): Map<string, Plain> => statedValues(root, removedIds);
  const scenario = { ...content, ...namesOf(file, variant), file, assets, whatIf, stated, warnings };
  return { scenario, assets, problems };
}

function soundMember(
  { id, variant, product, whatIf, report: { number, revision } }: Scenario,
  ways: Pick<SoundMember, 'open' | 'openStored'>,
): SoundMember {
  return { id, variant, product, whatIf, number, revision, ...ways };
}

/** Applies the layers of overrides for each variant, and validates what comes out. */
export function expand(source: Source, options: LoadOptions): Step<Members> {
  const { root, layers } = source;
  const { rows, variants, badIds } = variantsOf(root);
  const missing = 'This is missing. Add a list of transmitters, or the path of a table.';
  const stored = layers.map((layer) => splitByVariant(layer, variants));
  const asked = splitByVariant(commandLineLayer(options), variants);
  const withoutSet = splitByVariant(commandLineLayer({ ...options, set: [] }), variants);

  const common = stored.map((layer) => layer(null));
  const stale = checkStaleOverrides(root, common.at(-1)?.overrides ?? []);
  const base = common.reduce(applyLayer, {
    root,
    problems: [
      ...(rows.length === 0 ? [problemAt(root.at, 'transmitters', missing)] : []),
      ...badIds,
      ...stale.problems,
    ],
    warnings: [...source.warnings, ...stale.warnings],
  });
  const isSound = source.problems.length + base.problems.length === 0;

  const resolve = (variant: Variant | null, last: typeof asked, whatIf: string[]): Resolved => {
    const own = variant
      ? [variant.layer, ...stored.map((layer) => layer(variant)), last(null), last(variant)]
      : [last(null)];
    return resolved(source, variant, own.reduce(applyLayer, { ...base, problems: [] }), whatIf);
  };
  const kept = cache<Resolved>(Math.ceil(MOST_ROWS_KEPT / (rows.length + 10)));
  const resolveOnce = (index: number): Resolved =>
    kept(String(index), () => resolve(variants[index] ?? null, asked, options.set ?? []));
  const waysToOpen = (index: number): Pick<SoundMember, 'open' | 'openStored'> => ({
    open: () => resolveOnce(index).scenario as Scenario,
    openStored: () => resolve(variants[index] ?? null, withoutSet, []).scenario,
  });

  const all = variants.length > 0 ? variants : [null];
  const sound: SoundMember[] = [];
  // Variants repeat each other's problems and files.
  const problems = new Map<string, Problem>();
  const files = new Set<string>();
  for (const index of all.keys()) {
    const { scenario, assets, ...found } = resolveOnce(index);
    for (const problem of found.problems) problems.set(JSON.stringify(problem), problem);
    for (const asset of [assets.logo, assets.templates, ...assets.fonts])
      if (asset) files.add(source.files.absolute(asset.path));
    if (scenario && isSound) sound.push(soundMember(scenario, waysToOpen(index)));
  }
  const members: Members = {
    hasVariants: variants.length > 0,
    members: all.map((variant) => namesOf(source.file, variant)),
    sound,
    hasBadIds: badIds.length > 0,
    base: () => statedValues(applyLayer(base, asked(null)).root, new Set()),
  };
  return done(members, { problems: [...base.problems, ...problems.values()], files: [...files] });
}
