import type { Transmitter } from '../device/model.js';
import { technologiesIn } from '../device/technology.js';
import type { Tier } from '../device/units.js';
import type { RuleSet } from '../rules/rule-set.js';
import { overlap, span } from '../rules/span.js';

// 47 CFR 2.1091(d)(1) and 15.407(f) hold U-NII and unlicensed PCS devices to the general population's limit.

const UNII_BANDS = ['5,150–5,350', '5,470–5,895', '5,925–7,125'].map(span);
const UNLICENSED_PCS = span('1,920–1,930');

export function mayBeUnlicensed({ frequency }: Transmitter): boolean {
  return [...UNII_BANDS, UNLICENSED_PCS].some((band) => overlap(band, frequency));
}

function isUnii({ id, radio, band, mode, frequency }: Transmitter): boolean {
  const isNamed = technologiesIn([id, radio, band, mode].join(' ')).includes('wlan');
  return isNamed && UNII_BANDS.some((own) => overlap(own, frequency));
}

/** The tier whose limit a row takes. */
export function tierOf(transmitter: Transmitter, rule: RuleSet, exposure: Tier): Tier {
  return exposure === 'occupational' && rule.country === 'US' && isUnii(transmitter) ? 'general' : exposure;
}
