import { FREE_SPACE_OHMS, fromDb, nearFieldCm } from '../device/units.js';
import type { Emission } from './emission.js';

/** Below this a source is likely a coil, and the rules limit its fields rather than a density. */
const COILS_BELOW_MHZ = 30;

/** The far-field equation then says little, so no margin or distance that follows from it is printed. */
export function isInCoilField({ frequency, distanceCm, transmitter }: Emission): boolean {
  const isCalculated = transmitter.output.kind !== 'evaluated';
  return isCalculated && frequency.lowMhz < COILS_BELOW_MHZ && distanceCm < nearFieldCm(frequency.lowMhz);
}

/** H in A/m on the axis of a small loop that gives the row's field strength; null for any other row. */
export function loopFieldOf(emission: Emission): number | null {
  const { output, toleranceDb, duty, activity } = emission.transmitter;
  if (output.kind !== 'radiated' || output.radiated.key !== 'field' || !isInCoilField(emission)) return null;
  const { dbuvPerM, distanceCm: measuredAtCm } = output.radiated;
  const falloff = (cm: number): number => Math.hypot(1, cm / nearFieldCm(emission.frequency.lowMhz)) / cm ** 3;
  const electric = 1e-6 * Math.sqrt(fromDb(dbuvPerM + toleranceDb) * duty * activity);
  return ((electric / FREE_SPACE_OHMS) * falloff(emission.distanceCm)) / falloff(measuredAtCm);
}
