import { isPresent, sum } from '../../base/collections.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import { isJudged, type Standalone } from '../../exposure/standalone.js';
import { type Context, densityTexts, transmitterOf } from './context.js';
import { exemptionTables } from './exemptions.js';
import { sharedLimit } from './limit-tables.js';
import { needsWorking, parametersTable } from './parameters.js';
import { allowanceTable, combinationTables, inputColumns, standaloneTable } from './results.js';
import { type Column, type TableView, table, totalColumn } from './table.js';

export interface ClassicView {
  /** The table that states the parameters within which the analysis holds. */
  validWithin: string;
  parameters: TableView | null;
  standalone: TableView[];
  collocatedAlone: TableView[];
  simultaneous: TableView[];
  allowances: TableView[];
  /** Null where no exemption is worth showing. */
  exemptions: { number: number; rules: { id: string; tables: TableView[] }[] } | null;
  /** The tables add densities, as the source report does. */
  addsDensities: boolean;
}

const MOST_RULES_SIDE_BY_SIDE = 2;

/** Densities may be added only where all rows share one limit; a failure needs its limit and ratio beside it. */
function canAddDensities({ assessment: { evaluations } }: Context): boolean {
  const fits = (evaluation: Evaluation): boolean =>
    evaluation.verdict === 'compliant' && sharedLimit(evaluation) !== null && evaluation.sets.length <= 1;
  return evaluations.length <= MOST_RULES_SIDE_BY_SIDE && evaluations.every(fits);
}

/** The source report's table: one density column per rule set, W/m² first. */
function densityTable(context: Context, caption: string, rows: Standalone[], hasTotals: boolean): TableView {
  const evaluations = context.assessment.evaluations.toSorted(
    (a, b) => Number(a.table.unit !== 'W/m²') - Number(b.table.unit !== 'W/m²'),
  );
  const densities = evaluations.flatMap((evaluation): Column<Standalone>[] => {
    const title = `${context.labelOf(evaluation)} Power Density`;
    const { unit } = evaluation.table;
    const text = (densityWm2: number): string => densityTexts(context, evaluation, densityWm2, Infinity)[0];
    const own: Column<Standalone> = { title, unit, cell: ({ densityWm2 }) => text(densityWm2) };
    return hasTotals
      ? [own, totalColumn(`Total ${title}`, unit, rows, text(sum(rows.map(({ densityWm2 }) => densityWm2))), false)]
      : [own];
  });
  return table(caption, rows, [...context.naming.columns(transmitterOf), ...inputColumns(context), ...densities]);
}

export function classicView(context: Context): ClassicView {
  const { scenario, assessment, labelOf } = context;
  const { evaluations } = assessment;
  const addsDensities = canAddDensities(context);
  const isOwn = (result: Standalone): boolean => !transmitterOf(result).collocated;
  // A collocated row that is in no sum would otherwise be printed nowhere.
  const isLeftOut = (evaluation: Evaluation): ((result: Standalone) => boolean) => {
    const inSums = new Set(evaluation.combinations.flatMap(({ members }) => members.map(({ emission }) => emission)));
    return (result) => !isOwn(result) && !inSums.has(result.emission);
  };

  /** Tables split by rule set or by set share a letter, and are numbered from the second on. */
  const lettered = (
    letter: string,
    make: (evaluation: Evaluation, caption: (about: string) => string) => TableView[],
  ): TableView[] => {
    const tables = evaluations.flatMap((evaluation) =>
      make(evaluation, (about) => [labelOf(evaluation), about].filter(Boolean).join(', ')),
    );
    return tables.map((own, index) => ({
      ...own,
      caption: `Table ${letter}${tables.length > 1 ? `.${index + 1}` : ''}—${own.caption}`,
    }));
  };
  const alone = (
    letter: string,
    about: string,
    pick: (evaluation: Evaluation) => (result: Standalone) => boolean,
  ): TableView[] => {
    if (addsDensities) {
      const rows = evaluations[0]?.transmitters.filter(pick(evaluations[0])) ?? [];
      return rows.length > 0 ? [densityTable(context, `Table ${letter}${about && `—${about}`}`, rows, false)] : [];
    }
    return lettered(letter, (evaluation, caption) => {
      const rows = evaluation.transmitters.filter(pick(evaluation));
      return rows.length > 0 ? [standaloneTable(context, evaluation, rows, caption(about))] : [];
    });
  };

  const members = evaluations[0]?.combinations[0]?.members;
  const simultaneous = addsDensities
    ? [members && densityTable(context, 'Table B', members, true)].filter(isPresent)
    : lettered('B', (evaluation, caption) => combinationTables(context, evaluation, caption));
  const hasSets = evaluations.some(({ sets }) => sets.length > 0);
  const hasCap = ({ transmitters }: Evaluation): boolean =>
    transmitters.some(({ allowance }) => allowance.capDbm !== null);
  const showsExemptions = ({ transmitters, exempt }: Evaluation): boolean => exempt || !transmitters.every(isJudged);
  const exempting = evaluations.filter(
    (evaluation) => evaluation.rule.exemptions.length > 0 && showsExemptions(evaluation),
  );
  const exemptions = lettered('E', (evaluation, caption) =>
    exempting.includes(evaluation) ? exemptionTables(context, evaluation, caption) : [],
  );
  const perRule = exemptions.length / exempting.length;
  const parameters = scenario.transmitters.some(needsWorking)
    ? parametersTable(context, 'Table P—Transmitter parameters')
    : null;
  const isAllInTableB = members?.length === scenario.transmitters.length;
  return {
    validWithin: parameters ? 'Table P' : isAllInTableB ? 'Table B' : 'the tables below',
    parameters,
    standalone: alone('A', '', () => isOwn),
    collocatedAlone: alone('C', 'collocated transmitters, each alone', isLeftOut),
    simultaneous,
    allowances: lettered('M', (evaluation, caption) =>
      hasCap(evaluation) || evaluation.verdict === 'exceeds'
        ? [allowanceTable(context, evaluation, () => caption('margins and allowances'))].filter(isPresent)
        : [],
    ),
    exemptions:
      exempting.length > 0
        ? {
            number: hasSets ? 3 : 2,
            rules: exempting.map(({ rule }, index) => ({
              id: rule.id,
              tables: exemptions.slice(index * perRule, (index + 1) * perRule),
            })),
          }
        : null,
    addsDensities,
  };
}
