/**
 * The objects of a PDF as Chromium writes it: one plain cross-reference table and no object streams. A general
 * PDF library would take longer to parse and save a report than the browser takes to print it.
 */
export class PdfObjects {
  /** By object number, in file order. Latin-1 keeps every byte as it is. */
  readonly objects = new Map<number, string>();
  readonly #header: string;
  readonly #trailer: string;

  constructor(bytes: Buffer) {
    const text = bytes.toString('latin1');
    const tableAt = Number(/startxref\s+(\d+)\s+%%EOF\s*$/.exec(text.slice(-60))?.[1]);
    const [, table, trailer] =
      /^xref\s+0 \d+\s+([\d\sfn]+)trailer\s*(<<.*>>)\s*startxref/s.exec(text.slice(tableAt)) ?? [];
    if (!table || !trailer) throw new Error('it wrote a PDF in a form that this version of mpe-report does not know');
    const offsets = (table.match(/\d{10}/g) ?? [])
      .map((offset, number) => ({ number, offset: Number(offset) }))
      .slice(1);
    offsets.sort((a, b) => a.offset - b.offset);
    for (const [index, { number, offset }] of offsets.entries())
      this.objects.set(number, text.slice(offset, offsets[index + 1]?.offset ?? tableAt));
    this.#header = text.slice(0, offsets[0]?.offset);
    this.#trailer = trailer;
  }

  /** The number of the object that `key` refers to, in the given object or else in the trailer. */
  reference(key: string, within?: number): number {
    return Number(new RegExp(`/${key} (\\d+) 0 R`).exec(within === undefined ? this.#trailer : this.text(within))?.[1]);
  }

  text(number: number): string {
    return this.objects.get(number) ?? '';
  }

  toBuffer(): Buffer {
    const entries = ['0000000000 65535 f \n'];
    let offset = this.#header.length;
    for (const [number, object] of this.objects) {
      entries[number] = `${String(offset).padStart(10, '0')} 00000 n \n`;
      offset += object.length;
    }
    const end = `xref\n0 ${entries.length}\n${entries.join('')}trailer\n${this.#trailer}\nstartxref\n${offset}\n%%EOF\n`;
    return Buffer.from(this.#header + [...this.objects.values()].join('') + end, 'latin1');
  }
}
