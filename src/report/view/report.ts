import { unique } from '../../base/collections.js';
import type { Paperwork } from '../../device/paperwork.js';
import type { Assessment } from '../../exposure/assess.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import type { RunningText } from '../page-style.js';
import { type Engine, type Html, html } from '../template/engine.js';
import { listText } from '../wording.js';
import { type ClassicView, classicView } from './classic.js';
import { type Conditions, conditionsOf } from './conditions.js';
import { type Context, contextOf } from './context.js';
import { densityEquation, type Equation, furtherEquations } from './equations.js';
import { thresholdTables } from './exemptions.js';
import { type Finding, findingOf, type VerdictView, verdictView } from './finding.js';
import { historyTable, replacedRevision } from './history.js';
import { type LabView, labView } from './lab.js';
import { type AppliedLimits, appliedLimits, ruleTable } from './limit-tables.js';
import { detailsOf, labDetails, notesOf, runningText } from './paperwork.js';
import type { TableView } from './table.js';

// Template overrides are written against this data. Names may be added, but never renamed or removed.

export interface RuleView {
  id: string;
  label: string;
  name: string;
  country: string | null;
  /** Such as "ISED limit for Canada". */
  limitName: string;
  citation: string;
  verdict: VerdictView;
  finding: Finding;
  /** The rule's Markdown: before its table, after it, and on its exemptions. */
  text: { lead: Html; notes: Html; exemptions: Html };
  table: TableView;
  thresholds: TableView[];
  limits: AppliedLimits;
  /** The layout's own tables and figures for this rule set. */
  exemptionTables: TableView[];
  results: LabView['results'][number] | null;
}

export interface ReportView extends Omit<Paperwork, 'lab' | 'report'> {
  title: string;
  lab: ReturnType<typeof labDetails>;
  report: Omit<Paperwork['report'], 'notes' | 'history'> & {
    replaces: string | null;
    isDraft: boolean;
    hasSigner: boolean;
    notes: Html | null;
  };
  details: ReturnType<typeof detailsOf>;
  running: RunningText;
  whatIf: string[];
  verdict: VerdictView;
  standards: string;
  /** To follow the word "under". */
  standardsInProse: string;
  authorities: string;
  conditions: Conditions;
  cautions: string[];
  history: { table: TableView; isRecorded: boolean; changesPower: boolean };
  equations: { density: Equation; further: Equation[]; convertsUnits: boolean };
  rules: RuleView[];
  /** Each is null in the other layout. */
  classicLayout: ClassicView | null;
  labLayout: LabView | null;
}

const COUNTRY_NAMES = { US: 'the United States', CA: 'Canada' };

function inProse(names: string[]): string {
  return [names.slice(0, -1).join(', under '), names.at(-1)].filter(Boolean).join(', and under ');
}

function ruleText(markup: string): RuleView['text'] {
  const [rest = '', exemptions = ''] = markup.split('<p>[[exemptions]]</p>');
  const [lead = '', notes = ''] = rest.split('<p>[[limits]]</p>');
  return { lead: html(lead), notes: html(notes), exemptions: html(exemptions) };
}

function ruleView(context: Context, evaluation: Evaluation, view: Omit<ReportView, 'rules'>, engine: Engine): RuleView {
  const { id, name, country, exemptions } = evaluation.rule;
  const results = view.labLayout?.results.find((own) => own.id === id) ?? null;
  return {
    id,
    label: context.labelOf(evaluation),
    name,
    country: country ? COUNTRY_NAMES[country] : null,
    limitName: `${context.labelOf(evaluation)} limit${country ? ` for ${COUNTRY_NAMES[country]}` : ''}`,
    citation: evaluation.table.citation,
    verdict: verdictView(evaluation.verdict),
    finding: findingOf(context, evaluation),
    text: ruleText(engine.render(id, view)),
    table: ruleTable(context, evaluation),
    thresholds: thresholdTables(exemptions),
    limits: appliedLimits(context, evaluation),
    exemptionTables:
      results?.exemptions ?? view.classicLayout?.exemptions?.rules.find((own) => own.id === id)?.tables ?? [],
    results,
  };
}

export function reportView(assessment: Assessment, logo: string | null, engine: Engine): ReportView {
  const context = contextOf(assessment);
  const { scenario, isLab } = context;
  const { product, applicant, manufacturer, lab, report, whatIf } = scenario;
  const { history, ...reportFields } = report;
  const isDraft = isLab && report.approvedBy === null;
  const conditions = conditionsOf(context);
  const classicLayout = isLab ? null : classicView(context);
  const view = {
    title: `${whatIf.length > 0 ? 'What-if: ' : ''}RF exposure report: ${product.name}${product.model ? `, ${product.model}` : ''}`,
    product,
    applicant,
    manufacturer,
    lab: labDetails(lab, logo),
    report: {
      ...reportFields,
      replaces: replacedRevision(report),
      isDraft,
      hasSigner: Boolean(report.preparedBy ?? report.approvedBy),
      notes: notesOf(scenario),
    },
    details: detailsOf(scenario),
    running: runningText(scenario, isDraft),
    whatIf,
    verdict: verdictView(assessment.verdict),
    standards: assessment.evaluations.map(({ rule }) => rule.name).join('; '),
    standardsInProse: inProse(assessment.evaluations.map(({ rule }) => rule.name)),
    authorities: listText(unique(assessment.evaluations.map(({ rule }) => rule.authority))),
    conditions,
    cautions: assessment.cautions.map(({ message }) => message),
    history: {
      table: historyTable(report),
      isRecorded: history.length > 0,
      changesPower:
        conditions.unitedStates &&
        (history.at(-1)?.changes.some(({ path }) => /\.(power|gain|eirp|erp|field|tolerance)$/.test(path)) ?? false),
    },
    equations: {
      density: densityEquation(context),
      further: furtherEquations(context, classicLayout?.addsDensities ?? false),
      convertsUnits: assessment.evaluations.some(({ table }) => table.unit === 'mW/cm²'),
    },
    classicLayout,
    labLayout: isLab ? labView(context, conditions) : null,
  };
  return { ...view, rules: assessment.evaluations.map((evaluation) => ruleView(context, evaluation, view, engine)) };
}
