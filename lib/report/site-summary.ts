import type { ContentKind } from '../robots';
import { type ParsedFile, parsedFile } from '../site/parsed';
import type { Copy, Failure, Redirect, SiteRecord } from '../site/record';

export interface SiteSummary {
  origin: string;
  /** The last good answer. Absent when there has never been one. */
  copy?: CopySummary;
  /** Set when the latest request failed. */
  failure?: Failure;
  changedAt?: number;
}

export interface CopySummary {
  kind: ContentKind | 'unrelated' | 'missing' | 'refused' | 'too-many-redirects';
  status: number;
  bytes: number;
  truncated: boolean;
  redirects: Redirect[];
  fetchedAt: number;
}

/** Whether verdicts from the copy stand. If not, they are only what the last good copy said. */
export type Standing = 'answered' | 'server-error' | 'unknown';

export function summariseSite({ origin, copy, failure, changedAt }: SiteRecord): SiteSummary {
  return { origin, failure, changedAt, copy: copy && summariseCopy(copy) };
}

export function standingOf({ copy, failure }: SiteSummary | SiteRecord): Standing {
  if (failure?.kind === 'server-error') return 'server-error';
  return !copy || failure?.kind === 'challenge' ? 'unknown' : 'answered';
}

function summariseCopy(copy: Copy): CopySummary {
  const { status, truncated, redirects, fetchedAt } = copy;
  return { kind: kindOf(copy), status, bytes: copy.body.length, truncated, redirects, fetchedAt };
}

function kindOf({ kind, status, body }: Copy): CopySummary['kind'] {
  if (kind === 'file') return isUnrelated(parsedFile(body)) ? 'unrelated' : parsedFile(body).kind;
  return status === 401 || status === 403 ? 'refused' : kind;
}

/** Text, other than comments, without a single directive that we know. */
function isUnrelated({ kind, robots: { directives, unreadable } }: ParsedFile): boolean {
  return (
    kind === 'text' &&
    directives.length + unreadable.length > 0 &&
    directives.every(({ field }) => field === 'unknown')
  );
}
