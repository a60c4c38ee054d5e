const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const [EARLIEST, LATEST] = [Date.UTC(1994, 0), Date.UTC(2100, 0)];

const CLOCK = /(?<!\d)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?/;
const ZONE = /\s*(?:(?:utc|gmt)?([+-])(\d\d):?(\d\d)?(?: [a-z]{3,4}$)?|z$|([a-z]{3,4})\b)/i;
/** Hours, for the names that mean one zone only. */
const ZONES: Record<string, number> = {
  UTC: 0,
  GMT: 0,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  EST: -5,
  EDT: -4,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const DIGITS_ONLY = /^(20\d\d)([01]\d)([0-3]\d)T?([0-2]\d)([0-5]\d)([0-5]\d(?!\d))/;
const COUNT = /^1\d{9}(?:\d{3}){0,3}(?:\.\d+)?$/;

/** Year first; day first; or month first, in words. */
const DAYS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<day>\d\d?)[-/. ](?<month>\d\d?|[a-z]{3,9})[-/. ](?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9}) +(?<day>\d\d?),? +(?<year>\d{4})$/i,
];

/** Not a number unless the text is a day and nothing else. */
export function readDay(text: string, isMonthFirst = false): number {
  const bare = text.replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '');
  const written = isMonthFirst ? bare.replace(/^(\d\d?)([/-])(\d\d?)\b/, '$3$2$1') : bare;
  const parts = DAYS.map((form) => form.exec(written)).find(Boolean);
  const { year, month = '', day } = parts?.groups ?? {};
  const at = Number(month)
    ? Number(month) - 1
    : MONTHS.indexOf(month.slice(0, 3).toLowerCase()) / 3;
  const start = Date.UTC(Number(year), at, Number(day));
  return new Date(start).getUTCMonth() === at ? start : Number.NaN;
}

/** Neighbouring lines share all that stands around their clock. */
let last = { before: '', after: '', isMonthFirst: false, start: Number.NaN, half: '' };

const twoDigits = (text: string, at: number) =>
  (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

function readAround(before: string, after: string, isMonthFirst: boolean): typeof last {
  const [, half = '', zoned = ''] = /^(?: ?([ap])m)?(.*?)\]?$/is.exec(after)!;
  const [zone = '', sign, hours = 0, minutes = 0, name = 'UTC'] = ZONE.exec(zoned) ?? [];
  // C's own form has the year after the clock.
  const day = before.replace(/^\[|(?:T|[ ,@:_-]+)$/g, '') + zoned.replace(zone, '');
  const offset = sign
    ? Number(`${sign}1`) * (+hours * 60 + +minutes) * 60_000
    : ZONES[name.toUpperCase()]! * 3_600_000;
  const start = readDay(day, isMonthFirst) - offset;
  return { before, after, isMonthFirst, start, half: half.toLowerCase() };
}

/**
 * A day with a clock, or a count of any unit from seconds to nanoseconds; otherwise not a number.
 * Without a zone it is UTC, and not the zone of whoever reads the log.
 */
export function readTime(text: string, isMonthFirst = false): number {
  const { length: at } = last.before;
  // Most lines differ from the last one only in their clock.
  if (
    text.length === at + 8 + last.after.length &&
    !last.half &&
    isMonthFirst === last.isMonthFirst &&
    text.slice(0, at) === last.before &&
    text.slice(at + 8) === last.after &&
    text[at + 5] === ':'
  ) {
    const time =
      last.start +
      ((twoDigits(text, at) * 60 + twoDigits(text, at + 3)) * 60 + twoDigits(text, at + 6)) * 1000;
    if (time > EARLIEST && time < LATEST) return time;
  }
  const clock = text.length < 64 && CLOCK.exec(text);
  let time = Number.NaN;
  if (clock) {
    const [before, after] = [text.slice(0, clock.index), text.slice(clock.index + clock[0].length)];
    if (before !== last.before || after !== last.after || isMonthFirst !== last.isMonthFirst)
      last = readAround(before, after, isMonthFirst);
    const hours = last.half ? (+clock[1]! % 12) + (last.half === 'p' ? 12 : 0) : +clock[1]!;
    time =
      last.start + (hours * 60 + +clock[2]!) * 60_000 + +(clock[3]?.replace(',', '.') ?? 0) * 1000;
  } else if (COUNT.test(text)) time = Number(text.replace('.', '').padEnd(13, '0').slice(0, 13));
  else if (text.length < 40 && DIGITS_ONLY.test(text))
    time = readTime(text.replace(DIGITS_ONLY, '$1-$2-$3T$4:$5:$6'));
  return time > EARLIEST && time < LATEST ? Math.floor(time) : Number.NaN;
}

export const hasZone = (text: string) =>
  COUNT.test(text) || /(?::\d\d|\d{6}).*(?:z|[a-z]{3}|[+-]\d\d)/i.test(text);
