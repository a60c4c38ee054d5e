import { catalogued, crawlerBehind, crawlerFor } from '../../crawlers';
import { FROZEN_BROWSER } from '../../crawlers/user-agent';
import type { Chunks } from '../../inputs/archive/gzip';
import { agentAdvice, describeLayout, hostAdvice } from '../../inputs/logs/layout-wording';
import { decodeAgent } from '../../inputs/logs/quirks';
import { readLog } from '../../inputs/logs/read-log';
import { ANY_ADDRESS, hostName, isAbsent } from '../../inputs/logs/shapes';
import { quoted } from '../../inputs/url-list';
import { detached, errorMessage, hashOf, listNames } from '../../text/format';
import { axisFor } from './activity';
import { type CrawlerReplay, CrawlerTally, type TallyOptions } from './crawler-tally';
import { type Share, TopCounts } from './top-counts';

const MAX_REMEMBERED_AGENTS = 30_000;
const MAX_UNKNOWN_CRAWLERS = 300;
const MAX_EXAMPLES = 5;
const OTHERS = 'Other crawlers';
const ADDRESS = /\b\d+(?:\.\d+){3}\b|\b[\da-f]{4}:[\da-f]*:[\da-f:]*:[\da-f]+\b(?! [+-])/gi;

interface LogFile {
  name: string;
  open(): Chunks;
}

export class Replayed {
  /** The hosts whose lines count. Empty when neither the site nor the log names one. */
  hosts: string[] = [];
  formats: string[] = [];
  /** For each form of line, which fields were taken. */
  layouts: string[] = [];
  /** False when some form of line has none, so that `refused` and `failed` are only floors. */
  hasStatuses = true;
  /** Of the crawlers' requests. Absent without any. */
  period?: { from: string; to: string };
  axis = { start: 0, stepMs: 0, steps: 0 };
  /** The site's requests, visitors' too. */
  requests = 0;
  /** Lines for what asked for no page. */
  emptyLines = 0;
  /** An example's `text` is for the screen alone, since the line may be a visitor's. */
  badLines: Counted<{ file: string; line: number; text: string }> = { count: 0, examples: [] };
  otherHosts: Counted<Share> = { count: 0, examples: [] };
  /** Files that could not be read, or not to their end. */
  gaps: string[] = [];
  /** Files that hold another's lines again. */
  copies: string[] = [];
  /** The most requests first. */
  crawlers: CrawlerReplay[] = [];
}

type Counted<Example> = { count: number; examples: Example[] };

interface SeenFile {
  name: string;
  /** A hash of each of its first lines. */
  start: Int32Array;
  rows: number;
}

/** As a log and its own gzip do, even when one of them has grown since. */
const startAlike = ({ start: a }: SeenFile, { start: b }: SeenFile) =>
  a.length > 0 && b.length > 0 && a.every((hash, at) => hash === (b[at] ?? hash));

/** Streams logs, and tallies each crawler's requests. Of a visitor's line it reads the User-Agent and the host. */
export class LogReplay {
  readonly tallies = new Map<string, CrawlerTally>();
  private readonly byAgent = new Map<string, CrawlerTally | null>();
  private readonly budget = { days: 0 };
  private readonly found = new Replayed();
  private readonly seen: SeenFile[] = [];
  private readonly otherHosts = new TopCounts();
  private readonly times = { from: Infinity, to: -Infinity };
  private strangers = 0;
  private advice?: string;
  private hostAdvice = '';

  constructor(
    private readonly options: TallyOptions & { hosts: string[]; keepsAddresses?: boolean },
  ) {
    this.found.hosts.push(...options.hosts);
  }

  /** Throws when no line could be judged, or when `breathe` does. */
  async read(files: readonly LogFile[], breathe?: () => Promise<void>): Promise<Replayed> {
    const { found, times } = this;
    // In order of their names, so that the order in which they were given cannot choose the host.
    for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name))) {
      try {
        await this.readFile(file, breathe);
      } catch (error) {
        await breathe?.();
        const message = errorMessage(error);
        found.gaps.push(message.includes(`${file.name}:`) ? message : `${file.name}: ${message}`);
      }
    }
    if (found.requests === 0) throw new Error(this.describeEmpty());
    if (times.to > 0) {
      found.period = {
        from: new Date(times.from).toISOString(),
        to: new Date(times.to).toISOString(),
      };
      found.axis = axisFor(times.from, times.to);
    }
    found.otherHosts.examples = this.otherHosts.top(MAX_EXAMPLES);
    found.crawlers = [...this.tallies.values()]
      .map((tally) => tally.result(found.axis, this.answersFor(tally)))
      .filter(({ requests }) => requests > 0)
      .sort((a, b) => b.requests - a.requests || a.token.localeCompare(b.token));
    return found;
  }

  private async readFile({ name, open }: LogFile, breathe?: () => Promise<void>): Promise<void> {
    const { found, times } = this;
    const { formats, layouts, badLines, gaps, requests: before } = found;
    const file: SeenFile = { name, start: new Int32Array(), rows: 0 };
    let [knownRows, advice, hasAgents] = [0, '', false];
    /** Notes the row, and tells whether it was counted in another file. */
    const isKnown = (row: number) => {
      file.rows = row;
      return row <= knownRows;
    };
    const onBad = (line: number, text: string) => {
      if (badLines.count++ < MAX_EXAMPLES)
        badLines.examples.push({ file: name, line, text: quoted(text, 160).replace(ADDRESS, '…') });
    };
    await readLog(open(), {
      hosts: found.hosts,
      needs: ['request', 'agent', 'time', 'query', 'host', 'status'],
      onSample: (sample) => {
        file.start = Int32Array.from(sample.split(/\r?\n/).slice(0, -1), hashOf);
        const [original] = this.seen
          .filter((other) => startAlike(file, other))
          .sort((a, b) => b.rows - a.rows);
        this.seen.push(file);
        knownRows = original?.rows ?? 0;
        if (original?.rows)
          found.copies.push(`${name} repeats ${original.name}. Those lines were counted once.`);
      },
      onLayout: (layout) => {
        const [{ format }, taken] = [layout.found, describeLayout(layout)];
        advice = agentAdvice(layout);
        this.hostAdvice ||= hostAdvice(layout);
        if (!formats.includes(format)) formats.push(format);
        if (!layouts.includes(taken) && layouts.length < MAX_EXAMPLES) layouts.push(taken);
      },
      onRequest: (layout, row, line) => {
        if (isKnown(row)) return;
        hasAgents ||= !isAbsent(layout.agent);
        const tally = this.tallyOf(layout.agent);
        if (!tally && layout.isCutShort) return onBad(row, line);
        if (tally) {
          const request = layout.request();
          const { time } = request;
          if (Number.isNaN(time)) return onBad(row, line);
          if (time < times.from) times.from = time;
          if (time > times.to) times.to = time;
          tally.add(request);
          found.hasStatuses &&= layout.found.taken.status.length > 0;
          if (this.options.keepsAddresses) tally.addAddress(layout.address());
        }
        found.requests++;
      },
      onOtherHost: (host, _layout, row) => {
        if (isKnown(row)) return;
        found.otherHosts.count++;
        this.otherHosts.add(host, 0);
      },
      onSkipped: (kind, row, line) =>
        isKnown(row) || (kind === 'bad' ? onBad(row, line) : found.emptyLines++),
      onDamage: () =>
        gaps.push(`${name}: Its gzip data is damaged, cut short, or followed by something else.`),
      breathe,
    });
    // A field that is always empty is absent, and the lines may then be anyone's.
    if (hasAgents || found.requests === before) return;
    badLines.count += found.requests - before;
    found.requests = before;
    this.advice = `${name}: ${advice}`;
  }

  private readonly isNamed = (token: string) =>
    this.options.timeline.periods.some(({ robots }) => robots.sectionFor(token));

  /** Each distinct User-Agent is looked into once. */
  private tallyOf(agent: string): CrawlerTally | null {
    // Quicker than hashing it.
    if (FROZEN_BROWSER.test(agent)) return null;
    const known = this.byAgent.get(agent);
    if (known !== undefined) return known;
    const token = crawlerBehind(decodeAgent(agent), this.isNamed);
    const tally = token === undefined ? null : this.tallyFor(detached(token));
    if (this.byAgent.size === MAX_REMEMBERED_AGENTS) this.byAgent.clear();
    if (agent.length < 1000) this.byAgent.set(detached(agent), tally);
    return tally;
  }

  private tallyFor(token: string): CrawlerTally {
    const known = this.tallies.get(token.toLowerCase());
    if (known) return known;
    const isStranger = !catalogued(token) && token !== OTHERS && !this.isNamed(token);
    const holdsAddress = hostName(token) === ANY_ADDRESS;
    if (isStranger && (holdsAddress || this.strangers++ >= MAX_UNKNOWN_CRAWLERS))
      return this.tallyFor(OTHERS);
    const crawler = token === OTHERS ? { ...crawlerFor(token), chain: ['*'] } : crawlerFor(token);
    const tally = new CrawlerTally(crawler, this.options, this.budget);
    this.tallies.set(token.toLowerCase(), tally);
    return tally;
  }

  /** One that never asks for robots.txt itself, such as Googlebot-Image, goes by what its family got. */
  private answersFor({ crawler, answers }: CrawlerTally) {
    const family = crawler.chain.map((token) => this.tallies.get(token.toLowerCase()));
    const asker = family.find(
      (each) =>
        each?.crawler.operator === crawler.operator &&
        Object.keys(each.answers.byStatus).length > 0,
    );
    return asker?.answers ?? answers;
  }

  private describeEmpty(): string {
    if (this.advice) return this.advice;
    const { hosts, gaps, badLines } = this.found;
    const others = this.otherHosts.top(4).map(({ name }) => name);
    if (others.length > 0)
      return `No line is of ${hosts[0] ?? 'the site'}. The log has ${listNames(others)}.${this.hostAdvice}`;
    return gaps[0] ?? (badLines.count > 0 ? 'No line could be read.' : 'The log holds no request.');
  }
}
