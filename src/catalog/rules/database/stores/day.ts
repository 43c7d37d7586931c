/** The day that a `Date` stands for, as YYYY-MM-DD. Drivers read a date column as midnight, some local and some UTC. */
export function dayOf(date: Date): string {
  const isLocalMidnight = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  const utc = new Date(date);
  if (isLocalMidnight) utc.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return utc.toISOString().slice(0, 10);
}
