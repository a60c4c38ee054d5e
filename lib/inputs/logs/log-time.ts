const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';
const [ZERO, MINUS] = [48, 45];

const twoDigits = (text: string, at: number) =>
  (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;

let lastDay = { written: 'none', start: Number.NaN };

/** Reads `29/Oct/2024:00:16:21 -0700` from `at` on. Neighbouring lines share their day. */
export function readClockTime(text: string, at: number): number {
  const written = text.slice(at, at + 11);
  if (written !== lastDay.written) {
    const month = MONTHS.indexOf(written.slice(3, 6));
    const start =
      month % 3 === 0
        ? Date.UTC(Number(written.slice(7)), month / 3, Number(written.slice(0, 2)))
        : Number.NaN;
    lastDay = { written, start };
  }
  const zone = twoDigits(text, at + 22) * 60 + twoDigits(text, at + 24);
  const minutes =
    twoDigits(text, at + 12) * 60 +
    twoDigits(text, at + 15) +
    (text.charCodeAt(at + 21) === MINUS ? zone : -zone);
  return lastDay.start + (minutes * 60 + twoDigits(text, at + 18)) * 1000;
}

/** A time as JSON logs write it: a date in words, or a count of any unit from seconds to nanoseconds. */
export function readAnyTime(value: unknown): number {
  const text = String(value).replace(/^\[/, '');
  if (/^\d\d\/\w{3}\/\d{4}:\S+ [+-]\d{4}/.test(text)) return readClockTime(text, 0);
  let amount = Number(text);
  // Without a zone, it is UTC, and not that of whoever reads the log.
  if (Number.isNaN(amount)) return Date.parse(/[ T]\d\d:[\d:.]+$/.test(text) ? `${text}Z` : text);
  if (amount < 1e11) amount *= 1000;
  while (amount > 1e14 && Number.isFinite(amount)) amount /= 1000;
  return Math.floor(amount);
}
