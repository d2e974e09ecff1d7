function between(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

/** What nearly every report needs. The package ships Arimo cut down to these, a twentieth of the whole font. */
export const COMMON_CHARACTERS: string = `${between(0x20, 0x7e)}${between(0xa0, 0xff)}ŒœΓΣΩλμπ‑–—‘’“”„†‡•…′″⁰⁴⁵⁶⁷⁸⁹⁻€™→−√≈≤≥►`;
