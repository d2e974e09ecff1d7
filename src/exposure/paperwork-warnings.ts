import type { Warning } from '../base/errors.js';
import { quoted } from '../base/suggest.js';
import type { Scenario } from '../device/scenario.js';
import { ruleSet } from '../rules/index.js';

// A grantee code is a letter and two more characters, or a digit from 2 to 9 and four more.
const FCC_ID = /^([A-Z][A-Z0-9]{2}|[2-9][A-Z0-9]{4})[A-Z0-9-]{1,14}$/;
const IC_NUMBER = /^\d{1,6}[A-Z]?-[A-Z0-9]{1,11}$/;

function identifierWarnings({ product, transmitters }: Scenario): Warning[] {
  return [{ ...product, id: 'product' }, ...transmitters].flatMap(({ id, fccId, icId }) => {
    const warnings: Warning[] = [];
    if (fccId !== null && !FCC_ID.test(fccId)) {
      const form = 'a grantee code of 3 or 5 characters, then up to 14 capitals, digits or hyphens';
      warnings.push({
        code: 'fcc-id',
        message: `${id}.fcc_id ${quoted(fccId)} does not look like an FCC ID: ${form}.`,
      });
    }
    if (icId !== null && !IC_NUMBER.test(icId)) {
      const form = 'a company number, a hyphen, then up to 11 capitals or digits';
      warnings.push({
        code: 'ic-id',
        message: `${id}.ic_id ${quoted(icId)} does not look like an IC number: ${form}.`,
      });
    }
    return warnings;
  });
}

function coverWarnings({ product, applicant, lab, report, rules }: Scenario): Warning[] {
  if (report.layout !== 'lab') return [];
  const countries = rules.map((id) => ruleSet(id).country);
  const fields = {
    'product.model': product.model,
    ...(countries.includes('US') && { 'product.fcc_id': product.fccId }),
    ...(countries.includes('CA') && { 'product.ic_id': product.icId }),
    'applicant.name': applicant.name,
    'lab.name': lab.name,
    'report.number': report.number,
    'report.date': report.date,
  };
  const missing = Object.entries(fields).flatMap(([path, value]) => (value === null ? [path] : []));
  return missing.length > 0 ? [{ code: 'missing-cover-field', message: `The cover lacks ${missing.join(', ')}.` }] : [];
}

export function paperworkWarnings(scenario: Scenario): Warning[] {
  return [...identifierWarnings(scenario), ...coverWarnings(scenario)];
}
