import { DAY_MS } from '../../text/format';

const MINUTE_MS = 60_000;
const DAY_MINUTES = 1440;
/** For all crawlers together: 46 MB. Further days are counted, but not by the minute. */
const MAX_DAYS_BY_MINUTE = 16_000;
const MAX_BARS = 60;

export interface TimeAxis {
  start: number;
  stepMs: number;
  steps: number;
}

/** Whole hours for a short log, otherwise whole days, in UTC. */
export function axisFor(from: number, to: number): TimeAxis {
  const unit = to - from <= 7 * DAY_MS ? DAY_MS / 24 : DAY_MS;
  const start = Math.floor(from / unit) * unit;
  const stepMs = Math.ceil((to - start + 1) / unit / MAX_BARS) * unit;
  return { start, stepMs, steps: Math.floor((to - start) / stepMs) + 1 };
}

export interface CrawlPace {
  busiestMinute: number;
  /** In seconds, where it had one. */
  crawlDelay?: number;
  /** Stretches of a minute, or of three delays if that is longer, with more requests than the delay allows. */
  tooFast: number;
  stretches: number;
}

/** When one crawler came. Lines may be in any order, so it counts by the minute instead of measuring gaps. */
export class Activity {
  private readonly days = new Map<number, { requests: number; minutes?: Uint16Array }>();

  constructor(private readonly budget: { days: number }) {}

  add(time: number): void {
    const number = Math.floor(time / DAY_MS);
    let day = this.days.get(number);
    if (!day) {
      const isByMinute = this.budget.days++ < MAX_DAYS_BY_MINUTE;
      day = { requests: 0, minutes: isByMinute ? new Uint16Array(DAY_MINUTES) : undefined };
      this.days.set(number, day);
    }
    day.requests++;
    const minute = Math.floor((time - number * DAY_MS) / MINUTE_MS);
    if (day.minutes && day.minutes[minute]! < 0xffff) day.minutes[minute]!++;
  }

  along({ start, stepMs, steps }: TimeAxis): number[] {
    const bars = Array<number>(steps).fill(0);
    const isByDay = stepMs % DAY_MS === 0 && start % DAY_MS === 0;
    const add = (time: number, amount: number) => {
      bars[Math.max(0, Math.floor((time - start) / stepMs))]! += amount;
    };
    for (const [number, { requests, minutes }] of this.days) {
      if (!minutes || isByDay) add(number * DAY_MS, requests);
      else
        for (const [minute, amount] of minutes.entries())
          if (amount > 0) add(number * DAY_MS + minute * MINUTE_MS, amount);
    }
    return bars;
  }

  pace(delayAt: (time: number) => number): CrawlPace {
    const pace: CrawlPace = { busiestMinute: 0, tooFast: 0, stretches: 0 };
    for (const [number, { minutes }] of [...this.days].sort(([a], [b]) => a - b)) {
      if (!minutes) continue;
      const delay = Math.min(delayAt(number * DAY_MS), delayAt((number + 1) * DAY_MS - 1));
      const length = Math.min(DAY_MINUTES, Math.max(1, Math.ceil((delay * 3) / 60)));
      if (delay > 0) pace.crawlDelay = delay;
      for (let from = 0; from < DAY_MINUTES; from += length) {
        let amount = 0;
        for (let minute = from; minute < Math.min(from + length, DAY_MINUTES); minute++) {
          amount += minutes[minute]!;
          pace.busiestMinute = Math.max(pace.busiestMinute, minutes[minute]!);
        }
        if (amount > 0 && delay > 0) pace.stretches++;
        if (delay > 0 && amount > (length * 60) / delay + 1) pace.tooFast++;
      }
    }
    return pace;
  }
}
