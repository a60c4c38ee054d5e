import type { Crawler } from '../../crawlers';
import { judgePage } from '../../report/details';
import { siteNotice, UNCHECKED } from '../../report/notices';
import { buildReport, type UncheckedReport } from '../../report/report';
import { checkUrl } from '../../robots';
import { parsedFile } from '../../robots/parsed-file';
import { DEFAULT_SETTINGS, type Settings } from '../../settings/schema';
import { RECORD_VERSION, type SiteRecord } from '../../site/record';
import { hasVerdict, summariseSite } from '../../site/site-summary';
import { judgeOnSite } from '../../site/site-verdict';
import type { Answer, Exchange } from '../../web/exchange';
import { type AuditEntry, auditEntry } from '../entry';
import { type FetchedPage, fetchPage } from './fetch-page';
import { DEFAULT_RATE, isRefusal, Pacer, StoppedError } from './pacer';
import { requestFinding } from './request-findings';

/** The token by which a site can keep our own requests out, or let them in. */
const OWN_TOKEN = 'RobotsLens';

type Site = SiteRecord | UncheckedReport['status'];

export interface InspectorOptions {
  crawler: Crawler;
  /** The User-Agent to imitate, if any. */
  userAgent?: string;
  exchange: Exchange;
  /** An origin's robots.txt, or why that origin must be left alone. Asked once for each. */
  siteOf(origin: string): Promise<Site>;
  /** Requests a second for each origin; 0 is no limit. */
  rate?: number;
  signal?: AbortSignal;
}

export interface Inspected {
  entry: AuditEntry;
  page: FetchedPage;
  /** Set when the page was given up because its site kept refusing, or the run was paused. */
  stopped?: string;
}

/** Fetches pages politely, and judges each as a tab's would be. */
export class Inspector {
  private readonly origins = new Map<string, Promise<{ site: Site; pacer: Pacer }>>();
  private readonly sites = new Map<string, Site>();
  private readonly chain: string[];
  private readonly settings: Settings;

  constructor(private readonly options: InspectorOptions) {
    this.chain = [...new Set([OWN_TOKEN, ...options.crawler.chain, '*'])];
    this.settings = {
      ...DEFAULT_SETTINGS,
      primaryCrawler: options.crawler.token,
      shownCrawlers: [],
    };
  }

  async inspect(url: string): Promise<Inspected> {
    const notes: { withheld?: string; stopped?: string; refused?: string; isThrottled?: boolean } =
      {};
    const page = await fetchPage(url, async (hop) => {
      const { site, pacer } = await this.originOf(hop);
      notes.withheld = this.reasonToWithhold(site, hop);
      if (notes.withheld) return undefined;
      try {
        const { answer, refused } = await this.request(hop, pacer);
        Object.assign(notes, {
          refused: refused ?? notes.refused,
          isThrottled: answer.status === 429,
        });
        return answer;
      } catch (error) {
        if (!(error instanceof StoppedError)) throw error;
        notes.withheld = notes.stopped = error.message;
        return undefined;
      }
    });

    const entry = this.judge(page);
    const isBlocked = entry.status === 'blocked';
    const doubt = isBlocked
      ? undefined
      : (notes.withheld ??
        page.error ??
        notes.refused ??
        (notes.isThrottled ? 'HTTP 429: the site asks us to slow down' : undefined));
    const redirects = page.hops.map(({ url: from, via }, at) => ({
      from,
      to: page.hops[at + 1]?.url ?? page.url,
      status: via,
    }));
    const findings = [
      ...requestFinding('not-requested', [!isBlocked && notes.withheld]),
      ...requestFinding('no-answer', [page.error]),
      ...requestFinding('user-agent-refused', [notes.refused]),
      ...requestFinding(page.isEndless ? 'redirect-loop' : 'redirected', [
        redirects.length > 0 && `to ${page.url}`,
      ]),
      ...entry.findings,
    ];
    const outcome: Partial<AuditEntry> = page.isEndless
      ? { indexable: 'no', indexableWhy: 'its redirects do not end' }
      : doubt
        ? { status: 'unknown', indexable: 'unknown', indexableWhy: doubt }
        : {};
    const origin = new URL(url).origin;
    return {
      entry: { ...entry, ...outcome, url, origin, redirects, findings },
      page,
      stopped: notes.stopped,
    };
  }

  /** A refused imitation proves little, so the page is then asked for as ourselves. */
  private async request(url: string, pacer: Pacer): Promise<{ answer: Answer; refused?: string }> {
    const { exchange, userAgent, crawler } = this.options;
    const asOurselves = () => pacer.send(() => exchange(url));
    if (!userAgent) return { answer: await asOurselves() };
    const imitated = await pacer
      .send(() => exchange(url, userAgent))
      .catch((error: Error) => error);
    if (imitated instanceof StoppedError) throw imitated;
    if (!(imitated instanceof Error) && !isRefusal(imitated)) return { answer: imitated };
    const answer = await asOurselves();
    const cause = imitated instanceof Error ? 'no answer' : `HTTP ${imitated.status}`;
    return {
      answer,
      refused: isRefusal(answer)
        ? undefined
        : `${cause} as ${crawler.token}, HTTP ${answer.status} as ourselves`,
    };
  }

  private originOf(url: string) {
    const { origin } = new URL(url);
    const { siteOf, rate = DEFAULT_RATE, signal } = this.options;
    const known =
      this.origins.get(origin) ??
      siteOf(origin).then((site) => {
        this.sites.set(origin, site);
        const pacer = new Pacer(origin, rate, signal);
        if (typeof site !== 'string' && site.copy) {
          const { group } = checkUrl(parsedFile(site.copy.body).robots, '/', this.chain);
          pacer.keepCrawlDelay(group?.section.crawlDelay?.value);
        }
        return { site, pacer };
      });
    this.origins.set(origin, known);
    return known;
  }

  private reasonToWithhold(site: Site, url: string): string | undefined {
    if (typeof site === 'string') return UNCHECKED[site].sentence;
    const { crawler } = this.options;
    if (!site.copy || site.failure?.kind === 'server-error')
      return siteNotice(summariseSite(site))?.sentence;
    if (hasVerdict(site, crawler) && !judgeOnSite(site, url, crawler)?.allowed)
      return 'robots.txt blocks it.';
    const { allowed, line } = checkUrl(parsedFile(site.copy.body).robots, url, this.chain);
    return allowed
      ? undefined
      : `Line ${line} of robots.txt blocks it for ${OWN_TOKEN}, though not for ${crawler.token}.`;
  }

  private judge({ url, facts }: FetchedPage): AuditEntry {
    const { origin } = new URL(url);
    const site = this.sites.get(origin);
    const record: SiteRecord =
      typeof site === 'object' ? site : { version: RECORD_VERSION, origin };
    const input = { url, record, page: facts, settings: this.settings, now: Date.now() };
    const report = buildReport(input);
    return {
      ...auditEntry(report, judgePage(report, input, this.sites), input.now),
      pageRead: !!facts.response,
    };
  }
}
