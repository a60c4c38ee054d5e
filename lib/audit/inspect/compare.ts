import type { Crawler } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import { countedAmong, readCanonicals } from '../../page/canonicals';
import { type RobotsTag, readRobotsTags } from '../../page/robots-tags';
import { EMPTY_HTML, NEARLY_EMPTY } from '../../report/findings/response-rules';
import { parseRobots, type Robots } from '../../robots';
import { blockingRule } from '../../robots/crawler-verdict';
import { type Finding, foldEvidence } from '../../robots/lint/finding';
import { fetchRecord } from '../../site/fetch-record';
import { count } from '../../text/format';
import { isRefusal } from '../../web/refusals';
import type { Requester } from '../../web/requester';

import { fetchPage } from './fetch-page';
import { requestFinding } from './request-findings';

/** What one requester got, as text. */
export interface Sample {
  status: string;
  /** Where it ended up, if not at the page itself. */
  redirect: string;
  tags: string;
  canonical: string;
  title: string;
  textLength?: number;
  robotsTxt: string;
}

interface Served {
  sample: Sample;
  isRefused: boolean;
  hasScripts?: boolean;
  robots?: Robots;
  /** Its directives, without comments and spacing. */
  robotsKey: string;
}

export interface RequestComparison {
  /** Requesters that got the same share a column. Ours is the first. */
  columns: { names: string[]; sample: Sample }[];
  findings: Finding[];
}

/** As in `noindex` or `bingbot: nofollow`, wherever the tag stood. */
export function describeTags(tags: RobotsTag[]): string {
  const texts = tags.map(({ agent, name, value }) =>
    [agent, name, value].filter(Boolean).join(': '),
  );
  return [...new Set(texts)].sort().join(', ');
}

/** Requests a page and its robots.txt as ourselves and as each crawler, one after another. */
export async function compareRequests(
  url: string,
  crawlers: readonly Crawler[],
  requester: Requester,
  inTab: Sample,
): Promise<RequestComparison> {
  const ours = await visit(requester, url);
  const theirs: (Served & { crawler: Crawler })[] = [];
  for (const crawler of crawlers) {
    const { userAgent } = requestHabits(crawler);
    if (userAgent) theirs.push({ crawler, ...(await visit(requester, url, userAgent)) });
  }
  const columns = new Map<string, RequestComparison['columns'][number]>();
  for (const [name, { sample, robotsKey }] of [
    ['Robots Lens', ours] as const,
    ...theirs.map((each) => [each.crawler.token, each] as const),
  ]) {
    // Pages with a clock or a teaser in them differ a little each time.
    const key = JSON.stringify([
      robotsKey,
      { ...sample, textLength: Math.round(Math.log1p(sample.textLength ?? 0) * 5) },
    ]);
    columns.set(key, { sample, names: [...(columns.get(key)?.names ?? []), name] });
  }

  const served = theirs.filter(({ isRefused }) => !isRefused && !ours.isRefused);
  const differing = (field: keyof Sample, among = served) =>
    among.map(
      ({ crawler, sample }) =>
        sample[field] !== ours.sample[field] &&
        `${crawler.token}: ${sample[field] || 'none'}; we: ${ours.sample[field] || 'none'}`,
    );
  const samePage = served.filter(({ sample }) => sample.redirect === ours.sample.redirect);
  const sameAnswer = samePage.filter(({ sample }) => sample.status === ours.sample.status);
  const isAllowed = (crawler: Crawler) => !ours.robots || !blockingRule(ours.robots, url, crawler);
  return {
    columns: [...columns.values()],
    findings: [
      ...requestFinding('only-in-tab', [
        [ours, ...theirs].every(({ sample }) => obstacleIn(sample)) &&
          !obstacleIn(inTab) &&
          obstacleIn(ours.sample),
      ]),
      ...requestFinding(
        'user-agent-refused',
        theirs.map(
          ({ crawler, sample, isRefused }) =>
            isRefused &&
            !ours.isRefused &&
            isAllowed(crawler) &&
            `${crawler.token}: ${sample.status}; we: ${ours.sample.status}`,
        ),
      ),
      ...requestFinding(
        'other-robots-txt',
        // A firewall that refuses the page refuses the file too, which is one finding.
        theirs.map(
          ({ crawler, sample, robotsKey, robots, isRefused }) =>
            robotsKey !== ours.robotsKey &&
            (!!robots || !isRefused) &&
            `${crawler.token}: ${sample.robotsTxt}; we: ${ours.sample.robotsTxt}`,
        ),
      ),
      ...requestFinding('other-redirect', differing('redirect')),
      ...requestFinding('other-status', differing('status', samePage)),
      ...requestFinding('other-tags', differing('tags', sameAnswer)),
      ...requestFinding('other-canonical', differing('canonical', sameAnswer)),
      ...emptyHtml(ours, served, inTab.textLength),
    ],
  };
}

function obstacleIn({ redirect, status, tags }: Sample): string | undefined {
  if (redirect) return `redirected to ${redirect}`;
  if (!/^(?:2\d\d|304|unknown)$/.test(status)) return status.replace(/^\d/, 'HTTP $&');
  return /(?:^|, )(?:noindex|none)\b/.test(tags) ? tags : undefined;
}

function emptyHtml(
  ours: Served,
  served: (Served & { crawler: Crawler })[],
  shownLength = Number.POSITIVE_INFINITY,
): Finding[] {
  const lengthOf = ({ sample }: Served) => sample.textLength ?? 0;
  // A page that is as bare in the tab has nothing more to show to anyone.
  const isEmpty = (visit: Served) =>
    visit.hasScripts &&
    visit.sample.status === '200' &&
    lengthOf(visit) < Math.min(NEARLY_EMPTY, shownLength / 2);
  const describe = (name: string, visit: Served) =>
    `${name}: ${count(lengthOf(visit), 'character')} of text`;
  const blind = served.filter(({ crawler }) => !requestHabits(crawler).runsScripts);
  const { id, severity, message, fix } = EMPTY_HTML;
  // A site may serve crawlers a filled page, and browsers an empty one.
  const evidence =
    blind.length > 0
      ? blind.filter(isEmpty).map((each) => describe(each.crawler.token, each))
      : [ours].filter(isEmpty).map((each) => describe('As served', each));
  return foldEvidence({ id, severity, message, fix }, evidence);
}

async function visit(requester: Requester, url: string, userAgent?: string): Promise<Served> {
  const { copy, failure } = await fetchRecord(requester, new URL(url).origin, { userAgent });
  const robots = copy?.kind === 'file' ? parseRobots(copy.body) : undefined;
  const directives = robots?.directives.filter(({ field }) => field !== 'unknown') ?? [];
  const fileStatus = failure?.cause ?? `HTTP ${(failure ?? copy)?.status}`;

  const page = await fetchPage(requester, url, { userAgent });
  if (page.failure?.kind === 'stopped') throw page.failure;
  const { response, contents, hasScripts } = page.facts;
  return {
    sample: {
      status:
        page.failure?.message ??
        (page.isEndless
          ? 'endless redirects'
          : `${response?.status}${response?.isChallenge ? ', a bot challenge' : ''}`),
      redirect: page.hops.length > 0 ? page.url : '',
      tags: describeTags(readRobotsTags(page.facts)),
      canonical: countedAmong(readCanonicals(page.facts, page.url))
        .map((each) => each.url)
        .join('\n'),
      title: contents?.title ?? '',
      textLength: contents?.textLength,
      robotsTxt: robots ? count(directives.length, 'directive') : fileStatus,
    },
    isRefused: !page.answer || isRefusal(page.answer),
    hasScripts,
    robots,
    robotsKey: robots
      ? directives.map(({ field, octets }) => `${field}:${octets}`).join('\n')
      : fileStatus,
  };
}
