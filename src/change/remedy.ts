import type { Device, Output, Transmitter } from '../device/model.js';
import { totalDbm } from '../device/power.js';
import { evaluate } from '../exposure/evaluate.js';
import { MOBILE_DISTANCE_CM } from '../exposure/far-field.js';
import { passes } from '../exposure/verdict.js';

// Both searches try real verdicts, so exemptions and sums count as they do in a report.

export interface HighestPower {
  transmitter: string;
  /** The key that states this transmitter's power. */
  key: 'power' | 'eirp' | 'erp' | 'field';
  /** Without tolerance, and for all chains together; in dBuV/m for a field strength. Rounded down to 0.01. */
  level: number;
  unit: 'dBm' | 'dBuV/m';
  change_db: number;
  chains: number;
}

const DEEPEST_CUT_DB = 100;

function passesWith(device: Device, change: (transmitter: Transmitter) => Transmitter): boolean {
  return passes(evaluate({ ...device, transmitters: device.transmitters.map(change) }).verdict);
}

/** Between a whole number that fails and one that passes, the passing one nearest to failure. */
function boundary(failing: number, passing: number, isPass: (step: number) => boolean): number | null {
  if (!isPass(passing)) return null;
  let [bad, good] = [failing, passing];
  while (Math.abs(bad - good) > 1) {
    const middle = Math.floor((bad + good) / 2);
    if (isPass(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function raised(output: Output, db: number): Output {
  if (output.kind === 'conducted') return { ...output, chainsDbm: output.chainsDbm.map((dbm) => dbm + db) };
  const { radiated } = output;
  return {
    ...output,
    radiated:
      radiated.key === 'field'
        ? { ...radiated, dbuvPerM: radiated.dbuvPerM + db }
        : { ...radiated, dbm: radiated.dbm + db },
  };
}

/** For a device that fails. Null where lowering this transmitter alone cannot make it pass. */
export function highestPower(device: Device, { id, output }: Transmitter): HighestPower | null {
  const key = output.kind === 'conducted' ? 'power' : output.radiated.key;
  const declared =
    output.kind === 'conducted'
      ? totalDbm(output.chainsDbm)
      : output.radiated.key === 'field'
        ? output.radiated.dbuvPerM
        : output.radiated.dbm;
  const start = Math.ceil(declared * 100);
  const hundredths = boundary(start, start - DEEPEST_CUT_DB * 100, (step) =>
    passesWith(device, (other) =>
      other.id === id ? { ...other, output: raised(output, step / 100 - declared) } : other,
    ),
  );
  if (hundredths === null) return null;
  return {
    transmitter: id,
    key,
    level: hundredths / 100,
    unit: key === 'field' ? 'dBuV/m' : 'dBm',
    change_db: hundredths / 100 - declared,
    chains: output.kind === 'conducted' ? output.chainsDbm.length : 1,
  };
}

/** For a device that fails: how far every antenna must at least be, rounded up to 1 mm. Null where no distance helps. */
export function leastDistanceCm(device: Device): number | null {
  const moved =
    (cm: number) =>
    (transmitter: Transmitter): Transmitter => ({ ...transmitter, distanceCm: Math.max(cm, transmitter.distanceCm) });
  const asMobile = evaluate({ ...device, transmitters: device.transmitters.map(moved(MOBILE_DISTANCE_CM)) });
  const reachCm = Math.max(MOBILE_DISTANCE_CM, ...asMobile.evaluations.map(({ worst }) => worst?.minDistanceCm ?? 0));
  const nearestMm = Math.floor(10 * Math.min(...device.transmitters.map(({ distanceCm }) => distanceCm)));
  // Further out than the reach, so that the search also covers a gain that is weighted by chain.
  const mm = boundary(nearestMm, Math.ceil(reachCm * 11), (step) => passesWith(device, moved(step / 10)));
  return mm === null ? null : mm / 10;
}
