const DAY = 86_400_000;
/** 10000-01-01. From there on, and before 1970, the built-in takes over. */
const END = 253_402_300_800_000;

const tens = (value: number): number => 48 + (((value / 10) | 0) % 10);
const ones = (value: number): number => 48 + (value % 10);

/** `toISOString` for a valid time. The built-in goes through `printf`, and costs more than the rest of an entity. */
export function isoStringOf(time: number): string {
  if (time < 0 || time >= END) return new Date(time).toISOString();
  const days = Math.floor(time / DAY);
  const millis = (time - days * DAY) | 0;
  const seconds = (millis / 1000) | 0;
  const [hour, minute, second, fraction] = [
    (seconds / 3600) | 0,
    ((seconds / 60) | 0) % 60,
    seconds % 60,
    millis % 1000,
  ];

  // Howard Hinnant's method. Years that start on 1 March have their leap day last, and repeat every 400 years, or 146,097 days.
  const sinceYearZero = (days + 719_468) | 0;
  const cycle = (sinceYearZero / 146_097) | 0;
  const inCycle = sinceYearZero - cycle * 146_097;
  const leapDays = ((inCycle / 1460) | 0) - ((inCycle / 36_524) | 0) + ((inCycle / 146_096) | 0);
  const years = ((inCycle - leapDays) / 365) | 0;
  const inYear = inCycle - (365 * years + (years >> 2) - ((years / 100) | 0));
  // From March on, every five months have 153 days.
  const months = ((5 * inYear + 2) / 153) | 0;
  const day = inYear - (((153 * months + 2) / 5) | 0) + 1;
  const month = ((months + 2) % 12) + 1;
  const year = cycle * 400 + years + (month <= 2 ? 1 : 0);
  const century = (year / 100) | 0;

  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), 45, tens(month), ones(month), 45, tens(day), ones(day), 84,
    tens(hour), ones(hour), 58, tens(minute), ones(minute), 58, tens(second), ones(second),
    46, ones((fraction / 100) | 0), tens(fraction), ones(fraction), 90,
  );
}
