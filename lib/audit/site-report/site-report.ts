import * as v from 'valibot';
import type { SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import type { Outcome } from '../../report/indexability';
import { SEVERITIES, type Severity } from '../../robots/lint/finding';
import type { Access } from '../../robots/reach';
import type { LogSection } from '../replay/export-replay';

export const REPORT_FORMAT = 'robots-lens-report';
export const REPORT_VERSION = 1;
export const DEFAULT_PAGES = 500;

/** What shows a problem, and so what must be looked at again before it counts as fixed. The strictest is last. */
export const AREAS = [
  'addresses',
  'file',
  'sitemap',
  'listed',
  'page',
  'crawlers',
  'visit',
] as const;

export type Area = (typeof AREAS)[number];

export interface Problem {
  id: string;
  severity: Severity;
  area: Area;
  message: string;
  why: string;
  fix: string;
  source?: { name: string; url: string };
  /** The number of `urls`. */
  count: number;
  urls: string[];
  /** What was found at each of `urls`, a line for each piece. */
  details: string[];
  /** More than `count` where one file has the fault on several lines. */
  occurrences: number;
  pattern?: string;
}

export type ProblemPart = Pick<Problem, 'id' | 'severity' | 'message' | 'urls'>;

export interface Since {
  createdAt: string;
  new: ProblemPart[];
  fixed: ProblemPart[];
  notCheckedAgain: ProblemPart[];
}

/** One of a site's http, https, www and bare addresses. */
export interface AddressForm {
  origin: string;
  /** False when it was not asked, or gave no answer. */
  isJudged: boolean;
  isSound: boolean;
  leads: string;
  robotsTxt: string;
}

/** It is stored, printed as JSON and read back, so its fields are a promise. */
export interface SiteReport {
  format: typeof REPORT_FORMAT;
  version: typeof REPORT_VERSION;
  /** Where it lives, which may not be what was `asked` for. */
  site: string;
  asked: string;
  createdAt: string;
  crawler: string;
  /** False when the site gave no answer, or stopped giving any. */
  answered: boolean;
  /** True only when every listed URL was judged. */
  complete: boolean;
  summary: string[];
  outcomes: Record<Outcome, number>;
  problems: Problem[];
  since?: Since;
  forms: AddressForm[];
  /** Crawlers' tokens. Absent when robots.txt gave no answer. */
  access?: Record<Access, string[]>;
  aiPolicy: string[];
  sitemaps: Pick<SitemapRow, 'url' | 'format' | 'entries' | 'error'>[];
  listedCount: number;
  pages: { url: string; outcome: Outcome }[];
  /** Only while a log is loaded. It is not stored. */
  log?: LogSection;
  notChecked: string[];
}

const earlierReport = v.object({
  format: v.literal(REPORT_FORMAT),
  version: v.literal(REPORT_VERSION),
  site: v.string(),
  asked: v.string(),
  createdAt: v.pipe(v.string(), v.isoTimestamp()),
  crawler: v.string(),
  problems: v.array(
    v.object({
      id: v.string(),
      severity: v.picklist(SEVERITIES),
      area: v.picklist(AREAS),
      message: v.string(),
      urls: v.array(v.string()),
      occurrences: v.number(),
    }),
  ),
});

export type EarlierReport = v.InferOutput<typeof earlierReport>;

/** Throws an error that names the cause. */
export function readEarlierReport(json: string): EarlierReport {
  let value: Partial<SiteReport> | null;
  try {
    value = JSON.parse(json);
  } catch {
    throw new Error('It is not JSON, or is cut short.');
  }
  if (value?.format !== REPORT_FORMAT) throw new Error('It is not the JSON of a site report.');
  if (Number(value.version) > REPORT_VERSION)
    throw new Error('It was made by a later version of Robots Lens.');
  const result = v.safeParse(earlierReport, value);
  if (!result.success) throw new Error(`It is damaged at ${v.getDotPath(result.issues[0])}.`);
  return result.output;
}
