import type { Crawler, Purpose } from '../crawlers';
import { clip } from '../text/format';
import {
  type AppliedGroup,
  checkUrl,
  type Pacing,
  type Robots,
  type Rule,
  ruleText,
  type Verdict,
} from '.';
import { isManagedLine } from './managed-block';

const SEARCH_ENGINES = ['Googlebot', 'Bingbot'];
const MAX_OUTRANKED = 20;
const MAX_RULE_LENGTH = 500;

export interface RuleQuote {
  line: number;
  text: string;
}

/** A verdict as plain data, small enough to send to a page or to store. */
export interface CrawlerVerdict extends Pacing {
  token: string;
  purpose: Purpose;
  allowed: boolean;
  reason: Verdict['reason'] | 'waived';
  rule?: RuleQuote;
  /** The deciding line is Cloudflare's, not the site's own. */
  isManaged?: boolean;
  /** It may follow other search crawlers instead, and these fare the other way. */
  mayFollow?: string[];
  outranked: RuleQuote[];
  outrankedCount: number;
  group?: { token: string; via: AppliedGroup['via']; line?: number };
}

export function quoteRule({ directive }: Rule): RuleQuote {
  return { line: directive.line, text: clip(ruleText(directive), MAX_RULE_LENGTH) };
}

export function judge(robots: Robots, url: string, crawler: Crawler): CrawlerVerdict {
  const { allowed, reason, rule, outranked, group } = checkUrl(robots, url, crawler.chain);
  return {
    token: crawler.token,
    purpose: crawler.purpose,
    allowed,
    reason,
    rule: rule && quoteRule(rule),
    isManaged: rule && isManagedLine(robots, rule.directive.line),
    mayFollow:
      crawler.followsOthers && group?.via !== 'own'
        ? SEARCH_ENGINES.filter((token) => checkUrl(robots, url, [token, '*']).allowed !== allowed)
        : undefined,
    outranked: outranked.slice(0, MAX_OUTRANKED).map(quoteRule),
    outrankedCount: outranked.length,
    group: group && { token: group.token, via: group.via, line: group.section.agents[0]?.line },
    crawlDelay: group?.section.crawlDelay,
    requestRate: group?.section.requestRate,
    visitTime: group?.section.visitTime,
  };
}

/** `line 14, Disallow: /cart`, or why no rule decided. */
export function describeReason({ rule, reason }: Pick<CrawlerVerdict, 'rule' | 'reason'>): string {
  if (rule) return `line ${rule.line}, ${rule.text}`;
  if (reason === 'waived') return 'it goes on without rules while robots.txt fails';
  if (reason === 'robots-txt') return '/robots.txt itself is always allowed';
  return reason === 'no-group' ? 'no group applies' : 'no rule matches';
}

/** `line 14, Disallow: /cart`, if the URL is blocked. */
export function blockingRule(robots: Robots, url: string, crawler: Crawler): string | undefined {
  const { allowed, rule } = checkUrl(robots, url, crawler.chain);
  return allowed || !rule ? undefined : describeReason({ rule: quoteRule(rule), reason: 'rule' });
}
