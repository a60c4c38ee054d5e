import type { ContentKind } from '../robots';
import { type ParsedFile, parsedFile } from '../robots/parsed-file';
import { formatAge, formatBytes } from '../text/format';
import { type Copy, RECORD_VERSION, type SiteRecord } from './record';
import { contentOf, type Standing } from './standing';

/** A record without its file, which is small enough for a report. */
export interface SiteSummary extends Omit<SiteRecord, 'version' | 'copy'> {
  copy?: CopySummary;
}

export interface CopySummary extends Omit<Copy, 'kind' | 'body' | 'etag' | 'finalUrl'> {
  /** Finer than its standing, for the wording alone. */
  kind:
    | ContentKind
    | Exclude<Copy['kind'], 'file'>
    | 'unrelated'
    | 'refused'
    | 'login'
    | 'login-page';
  /** What it is in itself, whoever's login brought it. */
  content: Standing;
  isFile: boolean;
  bytes: number;
}

export function summariseSite({ origin, copy, failure, changedAt }: SiteRecord): SiteSummary {
  return { origin, failure, changedAt, copy: copy && summariseCopy(copy) };
}

/** The record that a summary stands for, as far as verdicts go. */
export function recordWith({ origin, copy, failure }: SiteSummary, body: Copy['body']): SiteRecord {
  const kind = copy?.isFile ? 'file' : 'missing';
  const whole: Copy | undefined = copy && { ...copy, kind, body, finalUrl: '' };
  return { version: RECORD_VERSION, origin, failure, copy: whole };
}

function summariseCopy(copy: Copy): CopySummary {
  const { status, truncated, redirects, fetchedAt, login, contentType } = copy;
  const content = contentOf(copy);
  const ofBody = { isFile: copy.kind === 'file', bytes: copy.body.length, truncated, contentType };
  return { kind: kindOf(copy, content), content, status, redirects, fetchedAt, login, ...ofBody };
}

function kindOf({ kind, status, body }: Copy, content: Standing): CopySummary['kind'] {
  if (content === 'login') return status === 401 ? 'login' : 'login-page';
  if (kind === 'file') return isUnrelated(parsedFile(body)) ? 'unrelated' : parsedFile(body).kind;
  return content === 'refused' ? content : kind;
}

/** Text, other than comments, without a single directive that we know. */
function isUnrelated({ kind, robots: { directives, unreadable } }: ParsedFile): boolean {
  return (
    kind === 'text' &&
    directives.length + unreadable.length > 0 &&
    directives.every(({ field }) => field === 'unknown')
  );
}

/** As in `HTTP 200 · 1.2 KiB · 3 min ago`. */
export function fetchSummary({ copy, failure }: SiteSummary, now: number): string {
  if (failure)
    return `${failure.status ? `HTTP ${failure.status}` : 'No answer'} · tried ${formatAge(failure.failedAt, now)}`;
  if (!copy) return '';
  const size = copy.bytes > 0 && `${formatBytes(copy.bytes)}${copy.truncated ? '+' : ''}`;
  return [`HTTP ${copy.status}`, size, formatAge(copy.fetchedAt, now)].filter(Boolean).join(' · ');
}
