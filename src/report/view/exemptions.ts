import type { Evaluation } from '../../exposure/evaluate.js';
import type { RadioSet } from '../../exposure/simultaneous.js';
import type { Standalone } from '../../exposure/standalone.js';
import type { ExemptionTest, GroupWorking, Outcome } from '../../rules/exemption.js';
import { against, exact, milliwatts, ratioText } from '../rounding.js';
import { listText } from '../wording.js';
import { type Context, transmitterOf } from './context.js';
import { type Column, type Content, formulaHtml, type TableView, table } from './table.js';

const MOST_TERMS = 12;

function comparisonText(valueMw: number, thresholdMw: number, exempt: boolean): string {
  const looksEqual = !exempt && milliwatts(valueMw) === milliwatts(thresholdMw);
  const [value, threshold] = looksEqual
    ? against(valueMw, thresholdMw, 3)
    : [milliwatts(valueMw), milliwatts(thresholdMw)];
  return `${value}\u00a0${exempt ? '≤' : '>'}\u00a0${threshold}\u00a0mW`;
}

function outcomeCell(
  { reason, valueMw, threshold, exempt }: Outcome,
  { emission: { frequency } }: Standalone,
  showsFrequency: boolean,
): Content {
  if (reason !== null || valueMw === null || !threshold) return { text: 'Does not apply', detail: reason };
  const at =
    showsFrequency && frequency.lowMhz < frequency.highMhz ? ` at\u00a0${exact(threshold.frequencyMhz)}\u00a0MHz` : '';
  return { text: exempt ? 'Exempt' : 'Not exempt', detail: comparisonText(valueMw, threshold.value, exempt) + at };
}

function groupCell({ naming }: Context, { reason, terms, sum, exempt }: GroupWorking, namesTests: boolean): Content {
  if (reason !== null || sum === null) return { text: 'Does not apply', detail: reason?.(naming.inProse) ?? null };
  const parts = terms.slice(0, MOST_TERMS).map(({ id, test, fraction }) => {
    const route = namesTests ? `, ${test?.title ?? 'evaluated'}` : '';
    return `${ratioText(fraction)} (${naming.inProse(id)}${route})`;
  });
  const more = terms.length > MOST_TERMS ? ` + ${terms.length - MOST_TERMS} more` : '';
  const judgement =
    sum > 1 && exempt
      ? '; each is at most 1\u00a0mW, and the antennas are at least 2\u00a0cm apart'
      : `\u00a0${exempt ? '≤' : '>'}\u00a01`;
  return {
    text: exempt ? 'Exempt' : 'Not exempt',
    detail: `${parts.join(' + ')}${more} =\u00a0${ratioText(sum)}${judgement}`,
  };
}

/** The working of every test: first for each transmitter alone, then for the radios that are on together. */
export function exemptionTables(
  context: Context,
  { rule, transmitters, sets }: Evaluation,
  captionOf: (about: string) => string,
): TableView[] {
  if (rule.exemptions.length === 0) return [];
  const single = rule.exemptions.map(
    (test, index): Column<Standalone> => ({
      title: `${test.title}\n${test.citation}`,
      style: 'prose',
      cell: (result) => outcomeCell(result.exemptions[index] as Outcome, result, (test.table?.rows.length ?? 0) > 1),
    }),
  );
  const compares = rule.exemptions
    .map((test) => `the ${test.title} test compares ${test.compares}`)
    .join('; ')
    .replace(/\.$/, '');
  const note = `With time averaging and tune-up tolerance, ${compares}. “Not exempt” is not a failure; it calls for an evaluation.`;
  const alone = table<Standalone>(
    captionOf('each transmitter alone'),
    transmitters,
    [...context.naming.columns(transmitterOf), ...single],
    note,
  );
  if (sets.length === 0) return [alone];

  const group = rule.groupExemptions.map(
    (test, index): Column<RadioSet> => ({
      title: `${test.title}\n${test.citation}`,
      style: 'working',
      cell: (set) => groupCell(context, set.exemptions[index] as GroupWorking, rule.exemptions.length > 1),
    }),
  );
  const radios: Column<RadioSet> = {
    title: 'On Together',
    style: 'label',
    cell: (set) => listText(set.radios.map(context.naming.inProse), MOST_TERMS),
  };
  return [alone, table(captionOf('radios on together'), sets, [radios, ...group])];
}

export function thresholdTables(tests: ExemptionTest[]): TableView[] {
  return tests.flatMap(({ title, table: thresholds }) =>
    thresholds
      ? table(`${title} threshold`, thresholds.rows, [
          { title: 'f (MHz)', cell: ({ span }) => span.text },
          { title: thresholds.heading, cell: ({ text }) => formulaHtml(text) },
        ])
      : [],
  );
}
