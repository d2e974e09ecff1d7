import { isPresent, unique } from '../base/collections.js';
import type { Warning } from '../base/errors.js';
import { contradictsBandLabel } from '../device/band-label.js';
import type { Device } from '../device/model.js';
import { nearFieldCm } from '../device/units.js';
import { ruleSet } from '../rules/index.js';
import type { Emission } from './emission.js';
import type { Evaluated } from './evaluate.js';
import { MOBILE_DISTANCE_CM } from './far-field.js';
import { isJudged } from './standalone.js';

const MOST_NAMED = 12;

/** More than most feed lines lose, and less than free space takes over 20 cm at 915 MHz. */
const LARGE_LOSS_DB = 10;

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** One warning for all the transmitters that it concerns. */
function about(code: string, emissions: Emission[], say: (ids: string) => string): Warning | null {
  return emissions.length > 0
    ? { code, message: say(listed(emissions.map(({ transmitter }) => transmitter.id))) }
    : null;
}

/** Null unless the transmitter is given by its field strength. */
function measuringDistanceCm({ transmitter: { output } }: Emission): number | null {
  return output.kind === 'radiated' && output.radiated.key === 'field' ? output.radiated.distanceCm : null;
}

function measuredInNearField(emission: Emission): boolean {
  const measuredAtCm = measuringDistanceCm(emission);
  return measuredAtCm !== null && measuredAtCm < nearFieldCm(emission.transmitter.frequency.lowMhz);
}

function isAtMeasuringDistance(emission: Emission): boolean {
  return measuringDistanceCm(emission) === emission.distanceCm && emission.distanceCm > MOBILE_DISTANCE_CM;
}

function unlistedRadios({ simultaneous, transmitters }: Device): Warning[] {
  const named = Array.isArray(simultaneous) ? new Set(simultaneous.flat()) : null;
  const unlisted = named ? unique(transmitters.map(({ radio }) => radio)).filter((radio) => !named.has(radio)) : [];
  const message = `No simultaneous set names ${listed(unlisted)}, so ${unlisted.length > 1 ? 'each' : 'it'} is taken never to transmit together with another radio.`;
  return unlisted.length > 0 ? [{ code: 'radio-not-listed', message }] : [];
}

function printedWarnings(device: Device, { emissions, evaluations }: Evaluated): (Warning | null)[] {
  const judged = new Set(
    evaluations.flatMap(({ transmitters }) => transmitters.filter(isJudged).map(({ emission }) => emission)),
  );
  const where = (test: (emission: Emission) => boolean): Emission[] => emissions.filter(test);
  return [
    ...evaluations.map(({ rule }) => {
      const message =
        rule.supersededBy && `${rule.name} is superseded. A new filing needs ${ruleSet(rule.supersededBy).name}.`;
      return message ? { code: 'superseded-rule', message } : null;
    }),
    about(
      'near-field',
      where((emission) => judged.has(emission) && emission.distanceCm < nearFieldCm(emission.frequency.lowMhz)),
      (ids) =>
        `The separation distance of ${ids} lies inside λ/2π, in the reactive near field. There the far-field equation may not describe the exposure, least of all for a coil or a loop.`,
    ),
    about(
      'field-measured-near',
      where(measuredInNearField),
      (ids) =>
        `The field strength of ${ids} was measured inside λ/2π, in the near field, where its conversion to EIRP does not hold.`,
    ),
    about(
      'duty-source-based',
      where(({ transmitter }) => transmitter.duty < 1),
      (ids) =>
        `The duty factor of ${ids} must be source-based: built into the transmitter, not a matter of how it is used.`,
    ),
    device.exposure === 'occupational'
      ? {
          code: 'occupational',
          message:
            'The occupational limits hold only for trained people who know of the exposure and can control it. They never cover bystanders or a consumer product.',
        }
      : null,
    ...unlistedRadios(device),
    about(
      'cap-exceeded',
      unique(
        evaluations
          .flatMap(({ transmitters }) => transmitters)
          .filter(({ emission, allowance }) => emission.peakEirpDbm > (allowance.capDbm ?? Infinity) + 1e-9)
          .map(({ emission }) => emission),
      ),
      (ids) => `The radiated power of ${ids} is above its service rule's cap. The verdict concerns exposure only.`,
    ),
  ];
}

function advice({ emissions, evaluations }: Evaluated): (Warning | null)[] {
  const inCanada = evaluations.some(({ rule }) => rule.country === 'CA');
  const understated = emissions.filter(({ unequalChainsDb, byChain }) => unequalChainsDb > 0 && !byChain);
  const worstDb = Math.max(0, ...understated.map(({ unequalChainsDb }) => unequalChainsDb));
  return [
    about(
      'ised-20cm',
      emissions.filter(({ distanceCm }) => inCanada && distanceCm === MOBILE_DISTANCE_CM),
      () =>
        'In Canada, exactly 20 cm is on the SAR side of the line. The report takes 20 cm as the worst case; declare "more than 20 cm".',
    ),
    about(
      'band-mismatch',
      emissions.filter(({ transmitter }) => contradictsBandLabel(transmitter)),
      (ids) =>
        `The band label of ${ids} contradicts the frequency. The calculation uses the frequency; correct one of them.`,
    ),
    about(
      'distance-as-measured',
      emissions.filter(isAtMeasuringDistance),
      (ids) =>
        `The separation distance of ${ids} equals the distance at which the field strength was measured. It must be the least distance to a person.`,
    ),
    about(
      'large-loss',
      emissions.filter(({ transmitter }) => transmitter.lossDb > LARGE_LOSS_DB),
      (ids) =>
        `The loss of ${ids} is above ${LARGE_LOSS_DB} dB. Count only what is lost before the antenna: the calculation already holds the path through the air.`,
    ),
    about(
      'mimo-unstated',
      emissions.filter(
        ({ transmitter: { output } }) =>
          output.kind === 'conducted' && output.chainsDbm.length > 1 && !output.array.mimo,
      ),
      (ids) =>
        `With several chains and no "mimo", the gain of ${ids} is taken as the directional gain. If it is one antenna's gain, add "mimo".`,
    ),
    about(
      'unequal-chains',
      understated,
      (ids) =>
        `The gain formula assumes equal chains. Chain by chain, the EIRP of ${ids} is up to ${(Math.ceil(worstDb * 100) / 100).toFixed(2)} dB higher; the verdict holds for both.`,
    ),
  ];
}

/** What a reviewer would raise: first what the report prints, then what only its author needs to hear. */
export function reviewerWarnings(device: Device, evaluated: Evaluated): { printed: Warning[]; advice: Warning[] } {
  return { printed: printedWarnings(device, evaluated).filter(isPresent), advice: advice(evaluated).filter(isPresent) };
}
