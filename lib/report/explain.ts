import { crawlerFor } from '../crawlers';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { sentences } from '../text/format';

export function describeGroup({ token, group, reason }: CrawlerVerdict): string {
  if (reason === 'waived') return `${crawlerFor(token).operator} says so of ${token}.`;
  if (!group) {
    return crawlerFor(token).chain.includes('*')
      ? `The file has no rules for ${token}, nor for all crawlers.`
      : `The file has no rules for ${token}, which ignores those for all crawlers.`;
  }
  if (group.via === 'own') return `${token} has its own rules, from line ${group.line}.`;
  return `${token} follows the rules for ${group.token === '*' ? 'all crawlers' : group.token}, from line ${group.line}.`;
}

export function describeDelay({ token, crawlDelay }: CrawlerVerdict): string {
  if (!crawlDelay) return `None for ${token}`;
  const support = {
    yes: ` for ${token}`,
    no: `, which ${token} ignores`,
    unknown: `; ${token} may not honour it`,
  };
  return `${crawlDelay.value} s${support[crawlerFor(token).honoursCrawlDelay]}`;
}

/** Empty without a Request-rate or a Visit-time. */
export function describeSchedule({ requestRate, visitTime }: CrawlerVerdict): string {
  const window = requestRate?.value.window;
  return sentences([
    requestRate &&
      `Request-rate ${requestRate.value.requests} per ${requestRate.value.seconds} s${window ? `, ${window.from}–${window.to} UTC` : ''}.`,
    visitTime && `Visit-time ${visitTime.value.from}–${visitTime.value.to} UTC.`,
  ]).join(' ');
}

/** Empty when the file sets no pace for this crawler. */
export function describePacing(verdict: CrawlerVerdict): string {
  const delay = verdict.crawlDelay ? `Crawl-delay ${describeDelay(verdict)}.` : '';
  return `${delay} ${describeSchedule(verdict)}`.trim();
}
