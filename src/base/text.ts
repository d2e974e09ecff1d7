export function oneLine(typed: string): string {
  return typed.normalize('NFC').replace(/\s+/g, ' ').trim();
}
