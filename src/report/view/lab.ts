import { isPresent, maxBy, sum } from '../../collections.js';
import { digest } from '../../digest.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import { passes } from '../../exposure/verdict.js';
import { VERSION } from '../../package.js';
import { contentOf, type Scenario } from '../../scenario/model.js';
import { exact, percent, ratioText } from '../rounding.js';
import { VERDICT_LABELS } from '../wording.js';
import { type DistanceChart, distanceChart, type ShareChart, shareChart } from './charts.js';
import type { Conditions } from './conditions.js';
import { type Context, densityTexts } from './context.js';
import { exemptionTables } from './exemptions.js';
import { findingOf } from './finding.js';
import { detailsOf } from './paperwork.js';
import { parametersTable } from './parameters.js';
import { allowanceTable, combinationTables, standaloneTable } from './results.js';
import { type Field, fields, NONE, type TableView, table } from './table.js';
import { type Worked, workedCase } from './worked.js';

export interface Section {
  id: string;
  number: string;
  title: string;
  isSub: boolean;
}

export interface RuleResults {
  id: string;
  label: string;
  limitsSection: Section;
  resultsSection: Section;
  exemptions: TableView[];
  standalone: TableView;
  simultaneous: TableView[];
  allowances: TableView | null;
  worked: Worked | null;
  shareChart: ShareChart | null;
  distanceChart: DistanceChart | null;
}

export interface LabView {
  sections: Record<'summary' | 'device' | 'rules' | 'method' | 'results' | 'conclusion' | 'record', Section> &
    Record<'notes' | 'coverSheet', Section | null>;
  contents: Section[];
  summary: TableView;
  parameters: TableView;
  results: RuleResults[];
  coverSheets: { standard: string; fields: Field[] }[];
  frenchStandard: string;
  /** The cover holds so much text that it needs smaller type to stay on one page. */
  isCoverCrowded: boolean;
  record: Field[];
}

function summaryTable(context: Context, conditions: Conditions, caption: string): TableView {
  const toDeclare = ({ verdict, rule }: Evaluation): string => {
    if (!passes(verdict)) return NONE;
    return conditions.hasOneDistance
      ? `${rule.country === 'CA' ? 'more than ' : ''}${conditions.distance}`
      : 'each antenna’s own';
  };
  const rows = context.assessment.evaluations.map((evaluation) => ({
    evaluation,
    finding: findingOf(context, evaluation),
  }));
  const partial = rows.some(({ finding }) => finding.ratio && finding.unjudged.length > 0);
  return table(
    caption,
    rows,
    [
      { title: 'Rule Set', style: 'label', cell: ({ evaluation }) => evaluation.rule.name },
      { title: 'Worst Ratio', cell: ({ finding }) => finding.ratio ?? NONE },
      { title: 'Margin', unit: 'dB', cell: ({ finding }) => finding.margin ?? NONE },
      { title: 'Minimum Distance', unit: 'cm', cell: ({ finding }) => finding.minDistance ?? NONE },
      { title: 'Separation to Declare', cell: ({ evaluation }) => toDeclare(evaluation) },
      {
        title: 'Verdict',
        cell: ({ evaluation: { verdict } }) => ({
          text: VERDICT_LABELS[verdict],
          style: passes(verdict) ? 'total' : 'fails',
        }),
      },
    ],
    partial ? 'Ratio, margin and distance cover only the transmitters that the calculation can judge.' : null,
  );
}

function coverSheet(context: Context, evaluation: Evaluation): LabView['coverSheets'][number] {
  const { product, exposure } = context.scenario;
  const { worst, rule, verdict } = evaluation;
  const member = maxBy(worst?.members ?? [], ({ comparison }) => comparison.ratio);
  const [density, limit] = member
    ? densityTexts(context, evaluation, member.densityWm2, member.comparison.limit.value)
    : [];
  return {
    standard: rule.name,
    fields: fields({
      'Company number': /^(\w+)-/.exec(product.icId ?? '')?.[1],
      'IC certification number': product.icId,
      'Model number': product.model,
      PMN: product.pmn,
      HVIN: product.hvin,
      FVIN: product.fvin,
      HMN: product.hmn,
      'Limits used': exposure === 'general' ? 'General public use' : 'Controlled use',
      'Standard used': rule.name,
      'Worst transmitter': member?.emission.transmitter.id,
      'Duty cycle': member && `${percent(member.emission.transmitter.duty)} %`,
      Distance: member && `${exact(member.emission.distanceCm / 100, 2)} m`,
      'RF value': member && `${density} W/m², calculated; the limit is ${limit} W/m²`,
      'Total exposure ratio': worst && ratioText(worst.ratio),
      Result: VERDICT_LABELS[verdict],
    }),
  };
}

const ROOMY_COVER_LINES = 30;

/** A rough count, with the title's lines counted twice for their size. */
function coverLines(scenario: Scenario): number {
  const { product, parties, report } = detailsOf(scenario);
  const texts = [
    ...[...product, ...parties, ...report].map(({ value }) => value),
    ...Object.values(scenario.lab),
    ...scenario.rules,
    ...scenario.whatIf,
  ];
  const lines = texts.flatMap((text) => text?.split('\n') ?? []).map((line) => Math.ceil(line.length / 70));
  return sum(lines) + 2 * Math.ceil(scenario.product.name.length / 50);
}

function sectionsOf({ scenario }: Context, canada: boolean): LabView['sections'] {
  let count = 0;
  const section = (id: string, title: string): Section => ({ id, number: String(++count), title, isSub: false });
  return {
    summary: section('summary', 'Summary'),
    device: section('device', 'Device and transmitters'),
    rules: section('rules', 'Rules and limits'),
    method: section('method', 'Method'),
    results: section('results', 'Results'),
    conclusion: section('conclusion', 'Conclusion and conditions'),
    notes: scenario.report.notes ? section('notes', 'Notes') : null,
    coverSheet: canada ? section('cover-sheet', 'Data for the RSS-102 cover sheet') : null,
    record: section('record', 'Record of generation'),
  };
}

export function labView(context: Context, conditions: Conditions): LabView {
  const {
    scenario,
    assessment: { evaluations },
    labelOf,
  } = context;
  let tables = 0;
  const numbered = (title: string): string => `Table ${++tables}. ${title}`;
  const sections = sectionsOf(context, conditions.canada);
  const summary = summaryTable(context, conditions, numbered('Worst case under each rule set'));
  const parameters = parametersTable(context, numbered("Transmitters (applicant's data)"));

  const results = evaluations.map((evaluation, index): RuleResults => {
    const label = labelOf(evaluation);
    const caption =
      (title: string) =>
      (about = ''): string =>
        numbered(`${label}: ${title}${about && `, ${about}`}`);
    const below = ({ id, number }: Section): Section => ({
      id: `${id}-${evaluation.rule.id}`,
      number: `${number}.${index + 1}`,
      title: evaluation.rule.name,
      isSub: true,
    });
    return {
      id: evaluation.rule.id,
      label,
      limitsSection: below(sections.rules),
      resultsSection: below(sections.results),
      exemptions: exemptionTables(context, evaluation, caption('exemptions')),
      standalone: standaloneTable(context, evaluation, evaluation.transmitters, caption('stand-alone transmission')()),
      simultaneous: combinationTables(context, evaluation, caption('simultaneous transmission')),
      allowances: allowanceTable(context, evaluation, caption('minimum distance and highest allowed gain')),
      worked: workedCase(context, evaluation),
      shareChart: shareChart(evaluation),
      distanceChart: distanceChart(evaluation),
    };
  });

  const below = (section: Section): Section[] =>
    section === sections.rules
      ? results.map((own) => own.limitsSection)
      : section === sections.results
        ? results.map((own) => own.resultsSection)
        : [];
  return {
    sections,
    contents: Object.values(sections)
      .filter(isPresent)
      .flatMap((section) => [section, ...below(section)]),
    summary,
    parameters,
    results,
    coverSheets: evaluations
      .filter(({ rule }) => rule.country === 'CA')
      .map((evaluation) => coverSheet(context, evaluation)),

    frenchStandard: evaluations.some(({ rule }) => rule.authority === 'ISED') ? 'CNR-102 d’ISDE' : 'Code de sécurité 6',
    isCoverCrowded: coverLines(scenario) > ROOMY_COVER_LINES,
    record: fields({
      Generator: `mpe-report ${VERSION}`,
      'Rule editions': evaluations.map(({ rule }) => `${rule.id}: ${rule.name}`).join('\n'),
      'Input fingerprint (SHA-256)': digest(JSON.stringify(contentOf(scenario))),
    }),
  };
}
