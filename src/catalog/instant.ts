const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:?\d\d)?)?$/i;

export function isDate(value: unknown): value is Date {
  // Unlike `instanceof`, this knows the dates of other realms, such as Jest's.
  return Object.prototype.toString.call(value) === '[object Date]';
}

/**
 * The milliseconds since 1970 of a `Date` or an ISO string, or NaN. Text that states no offset takes `assumedOffset`.
 * Without that, a day begins at midnight UTC, and a time of day is not read: `Date.parse` would use the server's zone.
 */
export function instantOf(value: unknown, assumedOffset?: string): number {
  if (isDate(value)) return value.getTime();
  const match = typeof value === 'string' ? ISO.exec(value) : null;
  if (!match) return NaN;
  const [
    ,
    day = '',
    time,
    seconds = '00',
    fraction = '',
    offset = assumedOffset ?? (time ? undefined : 'Z'),
  ] = match;
  // `Date.parse` turns 30 February into a day of March.
  if (offset === undefined || new Date(day).getUTCDate() !== Number(day.slice(8))) return NaN;
  const isLeap = seconds === '60';
  const rest = isLeap ? '59.999' : `${seconds}.${fraction.slice(0, 3).padEnd(3, '0')}`;
  const zone = offset.toUpperCase().replace(/(\d\d)(\d\d)/, '$1:$2');
  const instant = Date.parse(`${day}T${time ?? '00:00'}:${rest}${zone}`);
  // A leap second ends a UTC day.
  return isLeap && (instant + 1) % 86_400_000 !== 0 ? NaN : instant;
}
