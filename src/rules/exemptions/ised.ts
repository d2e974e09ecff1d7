import { type ExemptionTest, type GroupTest, sumOfFractions, type ThresholdRow, termsFrom } from '../exemption.js';
import { formula } from '../formula.js';
import { lowestIn, span } from '../span.js';

const EIRP_W: ThresholdRow[] = [
  { span: span('0.003–<20'), ...formula('1') },
  // Many reports print 22.48 here, which belongs to the controlled limit.
  { span: span('20–<48'), ...formula('4.49/f^0.5') },
  { span: span('48–<300'), ...formula('0.6') },
  { span: span('300–<6,000'), ...formula('0.0131 f^0.6834') },
  { span: span('6,000–300,000'), ...formula('5') },
];

/** The e.i.r.p. exemption that Issues 5 and 6 of RSS-102 share. Neither has a confirmed clause for the sum. */
export function eirpExemptions(
  standard: string,
  clause?: string,
): { exemptions: ExemptionTest[]; groupExemptions: GroupTest[] } {
  const single: ExemptionTest = {
    id: 'ised-eirp',
    title: 'e.i.r.p.',
    citation: clause ? `${standard}, ${clause}` : standard,
    compares: 'e.i.r.p.',
    table: { heading: 'e.i.r.p. (W)', rows: EIRP_W },
    run({ frequency, distanceCm, eirpMw: valueMw }) {
      const lowest = lowestIn(EIRP_W, frequency);
      if (!lowest) return { valueMw, threshold: null, reason: 'the frequency is outside 3 kHz to 300 GHz' };
      if (distanceCm < 20) return { valueMw, threshold: null, reason: 'the distance is less than 20 cm' };
      const threshold = { value: 1000 * lowest.value, frequencyMhz: lowest.frequencyMhz };
      const reason = frequency.lowMhz < 10 ? 'below 10 MHz it does not replace the nerve stimulation assessment' : null;
      return { valueMw, threshold, reason };
    },
  };
  const together: GroupTest = {
    id: 'ised-eirp-sum',
    title: 'Sum of e.i.r.p. fractions',
    citation: standard,
    run: (radios) => sumOfFractions(radios, (member) => termsFrom(member, [single])),
  };
  return { exemptions: [single], groupExemptions: [together] };
}
