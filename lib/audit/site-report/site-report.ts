import * as v from 'valibot';
import { CHECKS } from '../../checks';
import type { Check } from '../../checks/definition';
import { type CheckId, isError, SEVERITIES } from '../../checks/finding';
import type { Tally } from '../../checks/result';
import type { SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import type { Outcome } from '../../report/indexability';
import type { Access } from '../../robots/reach';
import { sum } from '../../text/group-by';
import { isRefusalStatus } from '../../web/walls';
import type { LogSection } from '../replay/export-replay';

export const REPORT_FORMAT = 'robots-lens-report';
export const REPORT_VERSION = 1;
export const DEFAULT_PAGES = 500;

/** What showed a problem. Where several did, it stands under the last of these. */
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

/** A check that failed, with its URLs. It is read back from an earlier report. */
const problemPart = v.object({
  id: v.string(),
  severity: v.picklist(SEVERITIES),
  area: v.optional(v.picklist(AREAS), 'page'),
  message: v.string(),
  urls: v.array(v.string()),
  /** By URL, those for whom it failed, where that differs by crawler. */
  crawlers: v.optional(v.record(v.string(), v.array(v.string()))),
  /** More than its URLs where one file has the fault on several lines. */
  occurrences: v.optional(v.number(), 1),
  /** Set on one that an earlier report had: the site that it was found on. */
  site: v.optional(v.string()),
  /** The id of the problem that it is a symptom of. */
  causedBy: v.optional(v.string()),
});

export type ProblemPart = v.InferOutput<typeof problemPart>;

export interface Problem extends ProblemPart, Pick<Check, 'why' | 'fix' | 'source'> {
  id: CheckId;
  /** The number of `urls`. */
  count: number;
  /** What was found at each of `urls`, a line for each piece. */
  details: string[];
  pattern?: string;
  /** Set on a cause: what is wrong with this site, in one sentence. */
  diagnosis?: string;
  /** What Search Console is likely to call it. */
  searchConsole?: string[];
}

/** These checks ran on these URLs, and passed wherever no problem says otherwise. */
const checkRun = v.object({
  area: v.picklist(AREAS),
  checks: v.array(v.string()),
  crawler: v.optional(v.string()),
  /** Absent when they ran on all that the sitemaps hold. */
  urls: v.optional(v.array(v.string())),
});

export type CheckRun = v.InferOutput<typeof checkRun>;

export type Development = 'fixed' | 'new' | 'newlySeen' | 'notCheckedAgain';

/** `site` and `createdAt` are the earlier report's. */
export type Since = Record<Development, ProblemPart[]> & { site: string; createdAt: string };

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
  /** Set for a site that lives below the root, as in `/project/`. */
  folder?: string;
  createdAt: string;
  crawler: string;
  /** Under whose name its pages were requested. A released report lacks this and `unfinished`. */
  askedAs?: 'us' | 'crawler';
  /** False when the site gave no answer, or stopped giving any. */
  answered: boolean;
  unfinished?: boolean;
  /** True only when every listed URL was judged. */
  complete: boolean;
  summary: string[];
  /** The number of pages that we set out to fetch, and that robots.txt allows. */
  tried: number;
  /** Those of them of which we could not tell, the commonest reason first. */
  notKnown: { why: string; urls: string[] }[];
  outcomes: Record<Outcome, number>;
  problems: Problem[];
  since?: Since;
  forms: AddressForm[];
  /** Crawlers' tokens. Absent when robots.txt gave no answer. */
  access?: Record<Access, string[]>;
  /** The same in words, as in `everything except /cart`. The main crawler's comes first. */
  reach?: { access: Access; words: string; crawlers: string[] }[];
  aiPolicy: string[];
  sitemaps: Pick<SitemapRow, 'url' | 'format' | 'entries' | 'error' | 'status'>[];
  listedCount: number;
  pages: { url: string; outcome: Outcome; searchConsole?: string }[];
  /** Only while a log is loaded. It is not stored. */
  log?: LogSection;
  notChecked: string[];
  ran: CheckRun[];
}

const earlierReport = v.object({
  format: v.literal(REPORT_FORMAT),
  version: v.literal(REPORT_VERSION),
  site: v.string(),
  asked: v.string(),
  folder: v.nullish(v.string()),
  createdAt: v.pipe(v.string(), v.isoTimestamp()),
  crawler: v.string(),
  askedAs: v.optional(v.string()),
  complete: v.optional(v.boolean()),
  reach: v.nullish(v.array(v.object({ words: v.string(), crawlers: v.array(v.string()) }))),
  problems: v.array(v.object({ ...problemPart.entries, details: v.optional(v.array(v.string())) })),
  since: v.optional(v.nullable(v.object({ notCheckedAgain: v.array(problemPart) }))),
  // A report of release 1.2 lacks `ran`, and the other two then stand in for it.
  ran: v.optional(v.array(checkRun)),
  listedCount: v.optional(v.number()),
  pages: v.optional(v.array(v.object({ url: v.string(), outcome: v.string() }))),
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

/** Release 1.2 kept a report without `tried`, `notKnown` and `ran`, some sources, and parts of `since`. */
export function readKeptReport(report: SiteReport): SiteReport {
  const { site, pages, since, problems, notKnown } = report;
  if (notKnown) return report;
  const urls = pages.flatMap(({ url, outcome }) => (outcome === 'unknown' ? url : []));
  return {
    ...report,
    problems: problems.map((each) => ({ ...each, source: each.source ?? CHECKS[each.id].source })),
    tried: pages.length,
    notKnown: [{ why: 'it gave no answer', urls }],
    since: since && { ...since, site, newlySeen: [] },
  };
}

/** Those that are told by themselves, since their cause is not among the others. */
export const withoutSymptoms = <T extends ProblemPart>(parts: readonly T[]) =>
  parts.filter(({ causedBy }) => !parts.some(({ id }) => id === causedBy));

/** Its one URL only stands for the site. */
export const isOfWholeSite = ({ id, area }: ProblemPart) =>
  area === 'addresses' && !!CHECKS[id as CheckId]?.isSiteWide;

/** Unlike a missing one, such a sitemap may list any number of pages. */
export function hiddenSitemaps({ sitemaps, problems }: SiteReport): number {
  const unread = new Set(problems.find(({ id }) => id === 'sitemap-unreadable')?.urls);
  const isHidden = (status = 500) => status >= 500 || isRefusalStatus(status);
  return sitemaps.filter(({ url, status }) => unread.has(url) && isHidden(status)).length;
}

/** With an earlier report, only an error that it lacked counts as a failure. */
export function tallyOf(report: SiteReport): Tally {
  const { site, answered, unfinished, problems, since, tried, notKnown, log } = report;
  return {
    hasFailed: (since ? [...since.new, ...since.newlySeen] : problems).some(isError),
    unknown: sum(notKnown, ({ urls }) => urls.length),
    tried,
    hasGaps:
      !answered ||
      unfinished ||
      (since && since.site !== site) ||
      log?.isTooUnknown ||
      hiddenSitemaps(report) > 0,
  };
}
