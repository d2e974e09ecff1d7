/** A table cell of the form c·f^n, with f in MHz. Its value and its printed form come from the same text. */
export interface Formula {
  /** As printed, with `^` before an exponent. */
  text: string;
  at(frequencyMhz: number): number;
}

const NUMBER = String.raw`\d+(?:\.\d+)?(?:e-\d+)?`;
const POWER_LAW = new RegExp(String.raw`^(${NUMBER})(?:([ /])f(?:\^(${NUMBER}))?)?$`);
const FRACTION_OF_F = new RegExp(String.raw`^f(?:\^(${NUMBER}))?/(${NUMBER})$`);

/** Reads `61.4`, `f/1500`, `f^0.5/237.8`, `180/f^2` or `0.02619 f^0.6834`. */
export function formula(typed: string): Formula {
  const text = typed.replace(/e(-\d+)/, ' × 10^$1');
  const [, power = '1', divisor] = FRACTION_OF_F.exec(typed) ?? [];
  if (divisor) return { text, at: (f) => f ** Number(power) / Number(divisor) };

  const [, coefficient, operator, exponent = '1'] = POWER_LAW.exec(typed) ?? [];
  if (!coefficient) throw new Error(`Not a limit formula: ${typed}`);
  const c = Number(coefficient);
  const n = Number(exponent);
  if (!operator) return { text, at: () => c };
  return { text, at: operator === '/' ? (f) => c / f ** n : (f) => c * f ** n };
}
