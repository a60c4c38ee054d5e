import type { Crawler, Purpose } from '../../crawlers';
import type { LogRequest } from '../../inputs/logs/log-layout';
import { pathOf, type Rule } from '../../robots';
import { quoteRule } from '../../robots/crawler-verdict';
import { type Access, accessOf } from '../../robots/reach';
import { clip, detached } from '../../text/format';
import { isRefusalStatus } from '../../web/walls';
import { withoutPersonal } from '../personal-urls';
import { Activity, type CrawlPace, type TimeAxis } from './activity';
import type { DraftFigures } from './draft-effect';
import { type FileTimeline, type Ruling, Rulings } from './files-in-force';
import { Moments, RobotsAnswers } from './robots-answers';
import { type Share, TopCounts } from './top-counts';

const SHOWN = 5;
const MAX_RULES = 20;
const MAX_ADDRESSES = 20_000;

/** What the URLs that a rule matches have in common. */
const exampleOf = ({ pattern }: Rule) =>
  clip(
    pattern
      .replace(/([^$])$/, '$1*')
      .replace(/\$$/, '')
      .replace(/^\*\/?/, '/*')
      .replace(/\*+/g, '…'),
    200,
  );

export interface Breach {
  line: number;
  rule: string;
  /** Set when the line is of an earlier file. */
  file?: string;
  requests: number;
  /** Only what explains the rule, since the rest may hold a visitor's token. */
  example: string;
}

/** An address outside a list proves nothing: lists age, and proxies hide addresses. */
export interface Confirmation {
  /** Requests from inside the operator's list. */
  confirmed: number;
  notConfirmed: number;
  /** Of those that are not confirmed, the ones from a private address or one of Cloudflare's. */
  behindProxy: number;
  /** Where the list gives one. */
  listDate?: string;
  /** Why it could not be checked. */
  error?: string;
}

class Totals {
  requests = 0;
  bytes = 0;
  /** Not known: one of the files that may have been in force blocks them, and another does not. */
  inDoubt = 0;
  /** Blocked, but it could still hold an earlier file: the change was recent, or robots.txt has failed since. */
  inGrace = 0;
  /** Requests for blocked URLs by a fetcher whose operator says that it ignores robots.txt. */
  ignoring = 0;
  allowed = 0;
  /** Allowed, but turned away, as with 403 or 429. */
  refused = 0;
  /** Allowed, but answered 5xx. */
  failed = 0;
  forbidden = 0;
  forbiddenBy: Breach[] = [];
  /** Requests that would be forbidden, had the server given it robots.txt when it last asked. */
  withoutRules = 0;
}

/** One crawler's part in a log. The command line prints it, so its fields are a promise. */
export interface CrawlerReplay extends Totals, Partial<DraftFigures> {
  token: string;
  /** Absent when the catalogue lacks it. */
  operator?: string;
  purpose?: Purpose;
  /** By the current file. */
  access: Access;
  /** Of those that were refused or failed, each folder with its status. */
  unserved: Share[];
  /** How often its requests for robots.txt got each status. */
  robotsTxt: Record<string, number>;
  folders: Share[];
  parameters: Share[];
  /** Requests in each step of the replay's `axis`. */
  overTime: number[];
  pace: CrawlPace;
  confirmation?: Confirmation;
}

export interface TallyOptions {
  timeline: FileTimeline;
  /** Gives what is to hear of each of this crawler's URLs. */
  sinkFor?(crawler: Crawler): (path: string, bytes: number) => void;
}

export class CrawlerTally {
  /** Requests by address. It never leaves the memory. */
  readonly addresses = new Map<string, number>();
  readonly answers = new RobotsAnswers();
  readonly totals = new Totals();
  /** By rule, and by the time since which their URLs have been blocked. */
  private readonly blocked = new Map<Rule, { file?: string; bySince: Map<number, Moments> }>();
  private readonly folders = new TopCounts(withoutPersonal);
  private readonly parameters = new TopCounts(withoutPersonal);
  private readonly unserved = new TopCounts(withoutPersonal);
  private readonly rulings: Rulings;
  private readonly activity: Activity;
  private readonly sink?: (path: string, bytes: number) => void;

  constructor(
    readonly crawler: Crawler,
    options: TallyOptions,
    budget: { days: number },
  ) {
    this.rulings = new Rulings(options.timeline, crawler);
    this.activity = new Activity(budget);
    this.sink = options.sinkFor?.(crawler);
  }

  add({ time, target, status, bytes }: LogRequest): void {
    const { totals } = this;
    // The host keeps a path that starts with // from being read as one.
    const path = /[^!"$&-~]/.test(target) ? pathOf(`//host${target}`) : target;
    const queryAt = path.indexOf('?');
    const bare = queryAt === -1 ? path : path.slice(0, queryAt);
    totals.requests++;
    totals.bytes += bytes;
    this.activity.add(time);
    const folder = bare.slice(0, bare.indexOf('/', 1) + 1 || 1);
    this.folders.add(folder, bytes);
    if (queryAt !== -1) this.addParameters(path, queryAt, bytes);
    if (bare === '/robots.txt') this.answers.add(time, status);
    this.sink?.(path, bytes);

    const ruling = this.rulings.at(time, path);
    if (ruling !== 'allowed' && this.crawler.ignoresRobots === 'yes') totals.ignoring++;
    else if (typeof ruling === 'string') totals[ruling]++;
    else this.addBlocked(ruling, time);
    if (ruling !== 'allowed' || (status < 500 && !isRefusalStatus(status))) return;
    totals[status < 500 ? 'refused' : 'failed']++;
    const place = folder === '/' || folder === bare ? bare : `${folder}…`;
    this.unserved.add(`${status} ${place}`, bytes);
  }

  /** `answers` are those that told it the rules. */
  result(axis: TimeAxis, answers: RobotsAnswers): CrawlerReplay {
    const { token, operator, purpose, onServerError } = this.crawler;
    const totals = { ...this.totals };
    const breaches = [...this.blocked].map(([rule, { file, bySince }]): Breach => {
      const before = totals.forbidden;
      for (const [since, moments] of bySince)
        answers.weigh(moments, since, onServerError === 'crawls', (kind) => totals[kind]++);
      const { line, text } = quoteRule(rule);
      const requests = totals.forbidden - before;
      return { line, rule: text, file, requests, example: exampleOf(rule) };
    });
    return {
      token,
      ...(purpose !== 'custom' && { operator, purpose }),
      access: accessOf(this.rulings.currentGroup),
      ...totals,
      forbiddenBy: breaches
        .filter(({ requests }) => requests > 0)
        .sort((a, b) => b.requests - a.requests || a.line - b.line)
        .slice(0, MAX_RULES),
      unserved: this.unserved.top(SHOWN),
      robotsTxt: this.answers.byStatus,
      folders: this.folders.top(SHOWN),
      parameters: this.parameters.top(SHOWN),
      overTime: this.activity.along(axis),
      pace: this.activity.pace((time) => this.rulings.delayAt(time)),
    };
  }

  private addParameters(path: string, queryAt: number, bytes: number): void {
    const names: string[] = [];
    for (let from = queryAt + 1; from > 0 && from < path.length && names.length < 20; ) {
      const next = path.indexOf('&', from);
      const [end, equals] = [next === -1 ? path.length : next, path.indexOf('=', from)];
      const hasValue = equals !== -1 && equals < end;
      const written = path.slice(from, hasValue ? equals : end);
      // A bare value may be a visitor's token.
      const name = hasValue || /^[a-z]{0,12}$/.test(written) ? written : '(unnamed)';
      if (name !== '' && !names.includes(name)) names.push(name);
      from = next + 1;
    }
    for (const name of names) this.parameters.add(name, bytes);
  }

  addAddress(address: string): void {
    const known = this.addresses.get(address);
    if (known) this.addresses.set(address, known + 1);
    else if (this.addresses.size < MAX_ADDRESSES) this.addresses.set(detached(address), 1);
  }

  private addBlocked({ rule, file, since }: Exclude<Ruling, string>, time: number): void {
    if (!this.blocked.has(rule)) this.blocked.set(rule, { file, bySince: new Map() });
    const { bySince } = this.blocked.get(rule)!;
    if (!bySince.has(since)) bySince.set(since, new Moments());
    bySince.get(since)!.add(time);
  }
}
