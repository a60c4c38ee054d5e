import type { Directive } from './lines';

export interface RequestRate {
  requests: number;
  seconds: number;
  /** The time of day that the rate is limited to. */
  window?: VisitTime;
}

/** UTC, as `HH:MM`. */
export interface VisitTime {
  from: string;
  to: string;
}

export interface Located<T> {
  value: T;
  line: number;
}

export interface Pacing {
  /** In seconds. */
  crawlDelay?: Located<number>;
  requestRate?: Located<RequestRate>;
  visitTime?: Located<VisitTime>;
}

const SECONDS_PER_UNIT: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

export function parseCrawlDelay(value: string): number | undefined {
  if (!/^(?:\d+(?:\.\d*)?|\.\d+)$/.test(value)) return undefined;
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export function parseVisitTime(value: string): VisitTime | undefined {
  const parts = /^([01]\d|2[0-4]):?([0-5]\d) *- *([01]\d|2[0-4]):?([0-5]\d)$/.exec(value);
  return parts ? { from: `${parts[1]}:${parts[2]}`, to: `${parts[3]}:${parts[4]}` } : undefined;
}

export function parseRequestRate(value: string): RequestRate | undefined {
  const parts = /^(\d{1,9}) *\/ *(\d{1,9}(?:\.\d+)?)([smhd]?)(?:\s+(\S.*))?$/i.exec(value);
  if (!parts) return undefined;
  const [, requests, period, unit = '', time] = parts;
  const seconds = Number(period) * (SECONDS_PER_UNIT[unit.toLowerCase()] ?? 1);
  const window = time === undefined ? undefined : parseVisitTime(time);
  if (seconds === 0 || (time !== undefined && !window)) return undefined;
  return { requests: Number(requests), seconds, ...(window && { window }) };
}

/** The first valid line of each kind counts. */
export function readPacing(records: readonly Directive[]): Pacing {
  const pacing: Pacing = {};
  for (const { field, octets, line } of records) {
    if (field === 'crawl-delay') pacing.crawlDelay ??= located(parseCrawlDelay(octets), line);
    if (field === 'request-rate') pacing.requestRate ??= located(parseRequestRate(octets), line);
    if (field === 'visit-time') pacing.visitTime ??= located(parseVisitTime(octets), line);
  }
  return pacing;
}

function located<T>(value: T | undefined, line: number): Located<T> | undefined {
  return value === undefined ? undefined : { value, line };
}
