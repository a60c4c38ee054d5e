import type { Crawler } from '../crawlers';
import type { ContentKind } from '../robots';
import { type ParsedFile, parsedFile } from '../robots/parsed-file';
import { asksForLogin } from './login';
import type { Copy, Failure, Redirect, SiteRecord } from './record';

export interface SiteSummary {
  origin: string;
  /** The last good answer. Absent when there has never been one. */
  copy?: CopySummary;
  /** Set when the latest request failed. */
  failure?: Failure;
  changedAt?: number;
}

export interface CopySummary {
  kind:
    | ContentKind
    | 'unrelated'
    | 'missing'
    | 'refused'
    | 'login'
    | 'login-page'
    | 'too-many-redirects';
  isFile: boolean;
  status: number;
  contentType?: string;
  bytes: number;
  truncated: boolean;
  redirects: Redirect[];
  fetchedAt: number;
  login?: Copy['login'];
}

/**
 * `answered`: verdicts from the copy stand. `waived`: the file fails, and this crawler goes on as if
 * there were none. Otherwise verdicts are only what the last good copy said.
 */
export type Standing = 'answered' | 'waived' | 'server-error' | 'login' | 'unknown';

export function summariseSite({ origin, copy, failure, changedAt }: SiteRecord): SiteSummary {
  return { origin, failure, changedAt, copy: copy && summariseCopy(copy) };
}

export function standingOf(
  { copy, failure }: SiteSummary | SiteRecord,
  { onServerError }: Crawler,
): Standing {
  if (failure?.kind === 'server-error') {
    if (onServerError === 'stops' || onServerError === 'unknown') return 'server-error';
    if (onServerError === 'crawls' || !copy) return 'waived';
  }
  if (!copy || failure?.kind === 'challenge') return 'unknown';
  return copy.status === 401 ? 'login' : 'answered';
}

/** A 401 or a login page came in the file's place. */
export const isBehindLogin = (copy: CopySummary | undefined) =>
  copy?.kind === 'login' || copy?.kind === 'login-page';

export function hasVerdict(site: SiteSummary | SiteRecord, crawler: Crawler): boolean {
  return ['answered', 'waived'].includes(standingOf(site, crawler));
}

function summariseCopy(copy: Copy): CopySummary {
  const { status, truncated, redirects, fetchedAt, login, contentType } = copy;
  return {
    kind: kindOf(copy),
    isFile: copy.kind === 'file',
    contentType,
    status,
    bytes: copy.body.length,
    truncated,
    redirects,
    fetchedAt,
    login,
  };
}

function kindOf(copy: Copy): CopySummary['kind'] {
  const { kind, status, body } = copy;
  if (asksForLogin(copy)) return status === 401 ? 'login' : 'login-page';
  if (kind === 'file') return isUnrelated(parsedFile(body)) ? 'unrelated' : parsedFile(body).kind;
  return status === 403 ? 'refused' : kind;
}

/** Text, other than comments, without a single directive that we know. */
function isUnrelated({ kind, robots: { directives, unreadable } }: ParsedFile): boolean {
  return (
    kind === 'text' &&
    directives.length + unreadable.length > 0 &&
    directives.every(({ field }) => field === 'unknown')
  );
}
