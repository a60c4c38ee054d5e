import type { Crawler } from '../crawlers';
import { type CrawlerVerdict, judge } from '../robots/crawler-verdict';
import { parsedFile } from '../robots/parsed-file';
import { type Copy, type Failure, robotsOf, type SiteRecord } from './record';

/** What a crawler meets when it asks a site for robots.txt. Every reader goes by this alone. */
export type Standing =
  /** A file, even an empty one. */
  | 'has-rules'
  | 'no-file'
  /** A 403, which crawlers take for no file, and which they may not get themselves. */
  | 'refused'
  /** A 401, or a redirect to a web page, which is what a login form looks like. */
  | 'login'
  /** A web page at the file's own address. */
  | 'page'
  | 'challenged'
  /** A 5xx or 429. */
  | 'failing'
  | 'unreachable';

/** A record, or its summary, whose copy has no body. */
interface Known {
  copy?: Copy | (Pick<Copy, 'status' | 'login'> & { kind: string; content: Standing });
  failure?: Failure;
}

const FAILURES: Record<Failure['kind'], Standing> = {
  'server-error': 'failing',
  challenge: 'challenged',
  network: 'unreachable',
  timeout: 'unreachable',
  undecodable: 'unreachable',
  withheld: 'unreachable',
};

export function standingOf({ copy, failure }: Known): Standing {
  if (failure || !copy) return FAILURES[failure?.kind ?? 'network'];
  return copy.login === 'used' ? 'login' : contentOf(copy);
}

/** What a copy is in itself, whoever's login brought it. */
export function contentOf(copy: NonNullable<Known['copy']>): Standing {
  if ('content' in copy) return copy.content;
  const { kind, status, body, redirects } = copy;
  if (kind !== 'file') return status === 401 ? 'login' : status === 403 ? 'refused' : 'no-file';
  if (parsedFile(body).kind !== 'html') return 'has-rules';
  return redirects.length > 0 && !redirects.at(-1)?.to.endsWith('/robots.txt') ? 'login' : 'page';
}

/**
 * `isRead`: we hold what the site itself put there. `isPlain`: it is a file, or the plain word that
 * there is none. `mayGoOn`: we may request pages, which ends where the standard tells crawlers to stop.
 */
const TRAITS: Record<Standing, { isRead?: true; isPlain?: true; mayGoOn: boolean }> = {
  'has-rules': { isRead: true, isPlain: true, mayGoOn: true },
  'no-file': { isRead: true, isPlain: true, mayGoOn: true },
  page: { isRead: true, mayGoOn: true },
  refused: { mayGoOn: true },
  login: { mayGoOn: true },
  challenged: { mayGoOn: true },
  unreachable: { mayGoOn: true },
  failing: { mayGoOn: false },
};

/** If only as its last good copy. */
export const isFileRead = ({ copy }: Known) => !!(copy && TRAITS[contentOf(copy)].isRead);

/** Of the latest request. */
export const isPlainAnswer = ({ copy, failure }: Known) =>
  !!(copy && !failure && copy.kind !== 'too-many-redirects' && TRAITS[contentOf(copy)].isPlain);

/** A failure without an HTTP status may be our own connection's. */
export const mayBeOffline = ({ failure }: Known) =>
  failure?.kind === 'network' || failure?.kind === 'timeout';

/** It gave no answer, and not by our own doing. */
export const isDown = (site: Known) => !site.copy && mayBeOffline(site);

export const mayRequestPages = (site: Known) => !!site.copy && TRAITS[standingOf(site)].mayGoOn;

/**
 * What a standing means for one crawler. `answered`: verdicts from the copy stand. `waived`: the file
 * fails, and this crawler goes on as if there were none. Otherwise it has no verdict.
 */
type Footing = 'answered' | 'waived' | 'server-error' | 'login' | 'unknown';

export function footingOf(site: Known, crawler: Crawler): Footing {
  const { copy } = site;
  const { onServerError } = crawler;
  const byLastCopy = () => (copy ? footingOf({ copy }, crawler) : 'unknown');
  switch (standingOf(site)) {
    case 'has-rules':
    case 'no-file':
    case 'refused':
    case 'page':
      return 'answered';
    case 'login':
      // A login page is read as a file without rules; only a 401 says that the site is closed.
      return copy?.status === 401 ? 'login' : 'answered';
    case 'challenged':
      return 'unknown';
    case 'failing':
      if (onServerError === 'stops' || onServerError === 'unknown') return 'server-error';
      return onServerError === 'crawls' || !copy ? 'waived' : byLastCopy();
    case 'unreachable':
      return byLastCopy();
  }
}

export function hasVerdict(site: Known, crawler: Crawler): boolean {
  return ['answered', 'waived'].includes(footingOf(site, crawler));
}

/** By the site's last good copy, unless the crawler has given that up. Absent without either. */
export function judgeOnSite(
  record: SiteRecord,
  url: string,
  crawler: Crawler,
): CrawlerVerdict | undefined {
  const footing = footingOf(record, crawler);
  // A 401 holds no rules, which must not read as "allowed".
  if (footing === 'login') return undefined;
  if (footing !== 'waived') return record.copy && judge(robotsOf(record), url, crawler);
  const { token, purpose } = crawler;
  return { token, purpose, allowed: true, reason: 'waived', outranked: [], outrankedCount: 0 };
}
