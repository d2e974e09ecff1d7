/** On the user's own calendar. The date goes into the scenario, so the report still depends on its input alone. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
