import { type AuditEntry, describeOutcome } from '../lib/audit/entry';
import { auditCsv } from '../lib/audit/export-entries';
import { fileServedTo } from '../lib/audit/inspect/check-as-crawlers';
import { inspectAll, MAX_INSPECTED_PAGES } from '../lib/audit/inspect/inspect-all';
import { Inspector } from '../lib/audit/inspect/inspector';
import { mayRepeatFromLog, NOT_REPEATED } from '../lib/audit/personal-urls';
import { explained } from '../lib/checks';
import type { Tally } from '../lib/checks/result';
import { requestHabits } from '../lib/crawlers/request-habits';
import { OUTCOMES } from '../lib/report/indexability';
import { fetchRecord } from '../lib/site/fetch-record';
import { RECORD_VERSION } from '../lib/site/record';
import { count, formatNumber } from '../lib/text/format';
import { crawlableUrl, resolveSite, resolveTyped } from '../lib/text/web-url';
import { type Options, readCrawler, readRate, spellingHint } from './options';
import { Progress, print, printCsv, printJson, UsageError, warn } from './output';
import { readRobots } from './read-robots';
import { fromList, warnOfGaps } from './targets';
import { pageRequester } from './web';

export async function inspect(addresses: string[], options: Options): Promise<Tally> {
  if (addresses.length === 0 && !options.urls)
    throw new UsageError('inspect needs at least one URL, or --urls.');
  const rate = readRate(options);
  const crawler = readCrawler(options.as);
  const userAgent = options.as?.includes('/')
    ? options.as
    : options.as && requestHabits(crawler).userAgent;
  if (userAgent === null)
    warn(`${crawler.token} never fetches pages, so they are requested as ourselves.`);

  const { given, urls, listed } = await readTargets(addresses, options);
  const requester = pageRequester(rate);
  const chosenFile = options.robots ? await readRobots(options.robots, options) : undefined;
  // A site that only a redirect leads to keeps its own file.
  const governed = new Set(
    options.site ? [options.site] : chosenFile && urls.map((url) => new URL(url).origin),
  );
  const inspector = new Inspector({
    crawler,
    userAgent: userAgent ?? undefined,
    requester,
    isStrict: options.strict,
    isList: !!listed,
    doubtsMissing: true,
    siteOf: async (origin) =>
      chosenFile && governed.has(origin)
        ? { version: RECORD_VERSION, origin, copy: chosenFile.copy }
        : fetchRecord(requester, origin),
    crawlersFileOf: chosenFile ? undefined : (ours) => fileServedTo(userAgent, ours, requester),
  });
  const entries: AuditEntry[] = [];
  const stops = new Set<string>();
  const progress = new Progress();
  let done = 0;
  await inspectAll(inspector, urls, ({ entry, stopped }, position) => {
    entries[position] = { ...entry, url: given[position] ?? entry.url };
    if (stopped) stops.add(stopped);
    progress.show(++done, urls.length);
    return true;
  });
  progress.end();

  const notes = [chosenFile?.notice ?? [], spellingHint(crawler), [...stops]].flat();
  if (options.json)
    await printJson({
      crawler: crawler.token,
      results: () => entries.map(entryJson).values(),
      notes: [...notes, ...(listed?.gaps ?? [])],
    });
  else if (options.csv) await printCsv(auditCsv(entries));
  else {
    const unasked = options.as ? '' : `, nor asked under its name (--as ${crawler.token} does)`;
    const tally = `${countOutcomes(entries, crawler.token)} We have not run scripts${unasked}.`;
    await print([...entries.flatMap(describeEntry), tally]);
  }
  notes.forEach(warn);
  return {
    hasFailed: entries.some(({ indexable }) => indexable === 'no'),
    unknown: entries.filter(({ indexable }) => indexable === 'unknown').length,
    hasGaps: listed && warnOfGaps(listed),
  };
}

async function readTargets(given: string[], options: Options) {
  const { site } = options;
  const urls = given.map((address) => {
    const url =
      site && address.startsWith('/')
        ? resolveTyped(address, `${site}/`)
        : resolveSite(address.replaceAll(' ', '%20'));
    if (!url)
      throw new UsageError(`"${address}" is not an http or https URL. A path needs --site.`);
    return crawlableUrl(url);
  });
  const listed = options.urls
    ? await fromList(options.urls, { ...options, origin: site }, site ? undefined : 'any')
    : undefined;
  if (urls.length + (listed?.paths.size ?? 0) > MAX_INSPECTED_PAGES)
    throw new Error(
      `inspect takes up to ${count(MAX_INSPECTED_PAGES, 'page')}. Split the list into parts.`,
    );
  for (const path of listed?.paths ?? []) {
    if (path.startsWith('/') && !listed?.origin)
      throw new UsageError('The list has paths without a site. Pass --site.');
    const url = path.startsWith('/') ? listed?.origin + path : path;
    if (!listed?.isLog || mayRepeatFromLog(url)) urls.push(url);
    else if (!listed.gaps.includes(NOT_REPEATED)) listed.gaps.push(NOT_REPEATED);
  }
  return { given, urls, listed };
}

const OUTCOME_WIDTH = Math.max(...OUTCOMES.map(({ length }) => length));

export function entryJson(entry: AuditEntry) {
  const { url, outcome, ownStatus, httpStatus, indexable, canonical, redirects } = entry;
  return {
    url,
    outcome,
    ownStatus: ownStatus ?? null,
    httpStatus: httpStatus ?? null,
    indexable,
    why: entry.indexableWhy,
    canonical: canonical ?? null,
    redirects,
    findings: entry.findings.map(explained),
  };
}

export function describeEntry(entry: AuditEntry): string[] {
  const { url, outcome, ownStatus, findings, line, rule } = entry;
  const allowedBy = outcome === 'indexable' && rule ? `: line ${line}, ${rule}` : '';
  return [
    `${outcome.padEnd(OUTCOME_WIDTH)}  ${ownStatus ?? '---'}  ${url}  ${describeOutcome(entry)}${allowedBy}`,
    // These two would only repeat the line above.
    ...findings
      .filter(({ id }) => id !== 'redirected' && id !== 'not-indexable')
      .map(explained)
      .map(
        ({ severity, id, evidence }) =>
          `${' '.repeat(OUTCOME_WIDTH + 7)}${severity} [${id}] ${evidence.join('; ')}`,
      ),
  ];
}

function countOutcomes(entries: readonly AuditEntry[], token: string): string {
  const parts = OUTCOMES.flatMap((wanted) => {
    const amount = entries.filter(({ outcome }) => outcome === wanted).length;
    return amount > 0 || wanted === 'indexable' ? `${formatNumber(amount)} ${wanted}` : [];
  });
  return `${count(entries.length, 'URL')}, for ${token}: ${parts.join(', ')}.`;
}
