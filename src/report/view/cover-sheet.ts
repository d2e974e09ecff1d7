import { maxBy } from '../../base/collections.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import { exact, percent, ratioText } from '../rounding.js';
import { VERDICT_LABELS } from '../wording.js';
import { type Context, densityTexts } from './context.js';
import { type Field, fields } from './table.js';

/** Data for the cover sheet of RSS-102. */
export function coverSheet(context: Context, evaluation: Evaluation): { fields: Field[] } {
  const { product, exposure } = context.scenario;
  const { worst, rule, verdict } = evaluation;
  const member = maxBy(worst?.members ?? [], ({ comparison }) => comparison.ratio);
  const [density, limit] = member
    ? densityTexts(context, evaluation, member.densityWm2, member.comparison.limit.value)
    : [];
  return {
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
