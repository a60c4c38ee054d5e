import { MAX_INSPECTED_PAGES } from '../lib/audit/inspect/inspect-all';
import type { PageRecord } from '../lib/audit/page-record';
import { logSection } from '../lib/audit/replay/export-replay';
import { timelineUntil } from '../lib/audit/replay/files-in-force';
import { LogReplay } from '../lib/audit/replay/log-replay';
import { explainReplay } from '../lib/audit/replay/replay-wording';
import { buildSiteReport } from '../lib/audit/site-report/build-site-report';
import { FIRST_PAGES } from '../lib/audit/site-report/choose-pages';
import { reportCsv } from '../lib/audit/site-report/export-report';
import { newsOf, reportDocument, reportedProblem } from '../lib/audit/site-report/report-document';
import { summaryWithLog } from '../lib/audit/site-report/report-wording';
import {
  DEFAULT_PAGES,
  type EarlierReport,
  readEarlierReport,
  type SiteReport,
  tallyOf,
  withoutSymptoms,
} from '../lib/audit/site-report/site-report';
import type { Plan, Survey } from '../lib/audit/site-report/survey';
import { surveySite } from '../lib/audit/site-report/survey-site';
import { isError } from '../lib/checks/finding';
import { resultOf, type Tally } from '../lib/checks/result';
import type { Crawler } from '../lib/crawlers';
import { requestHabits } from '../lib/crawlers/request-habits';
import { plainLine } from '../lib/document/plain-text';
import { MAX_LIST_BYTES } from '../lib/inputs/byte-source';
import { chosenCrawlers, DEFAULT_SETTINGS } from '../lib/settings/schema';
import { robotsOf, type SiteRecord } from '../lib/site/record';
import { isFileRead } from '../lib/site/standing';
import { decodeUserFile } from '../lib/text/decode';
import { errorMessage, formatNumber, sentences } from '../lib/text/format';
import { hostsOf, pathOfSite, resolveSite } from '../lib/text/web-url';
import { printAnnotations } from './github';
import { readInput } from './input';
import { type Options, readCrawler, readRate, spellingHint } from './options';
import { Progress, print, printCsv, printJson, UsageError, warn } from './output';
import { printDocument } from './print-document';
import { findLogs, type LogFile, readLogs } from './read-logs';
import { pageRequester } from './web';

export async function report([address, ...extra]: string[], options: Options): Promise<Tally> {
  if (!address || extra.length > 0) throw new UsageError('report needs exactly one site.');
  const asked = resolveSite(address);
  if (!asked) throw new UsageError(`"${address}" is not a web address.`);
  const crawler = readCrawler(options.as);
  const others = chosenCrawlers(DEFAULT_SETTINGS).filter(({ token }) => token !== crawler.token);
  const [maxPages, rate] = [readPageLimit(options.pages), readRate(options)];
  const earlier = options.since === undefined ? undefined : await readSince(options.since);
  if (earlier && earlier.crawler !== crawler.token)
    throw new UsageError(
      `${options.since} is for ${earlier.crawler}. Pass --as ${earlier.crawler}.`,
    );
  const isImitating = readAskAs(options['ask-as'], crawler);
  // What only the crawler's name brought out would pass for fixed.
  if (earlier?.askedAs === 'crawler' && !isImitating)
    throw new UsageError(`${options.since} was asked for as the crawler. Pass --ask-as crawler.`);

  // Before the audit, whose own requests the server then adds.
  const logs = findLogs(options.log ?? []);
  const [progress, records] = [new Progress(), new Map<string, PageRecord>()];
  const tokens = [crawler, ...others].map(({ token }) => token);
  const plan: Plan = {
    tokens,
    sources: ['sitemaps'],
    maxPages,
    path: pathOfSite(asked),
    isImitating,
    startedAt: Date.now(),
  };
  const { survey, record } = await surveySite(asked.origin, plan, {
    requester: pageRequester(rate),
    records,
    async onSite({ site, folder = '' }) {
      if (!folder && !['/', '/robots.txt'].includes(asked.pathname))
        warn(`${asked.pathname} is no folder, so this report is on the whole site.`);
      const isOther = earlier?.site !== site && earlier?.asked !== asked.origin;
      if (earlier && (isOther || (earlier.folder ?? '') !== folder))
        throw new Error(
          `${options.since} is a report on ${earlier.site}${earlier.folder ?? ''}, not on ${site}${folder}.`,
        );
      return earlier;
    },
    ...earlyDiagnoses(records, progress),
    onStep: ({ name, done, total }) => progress.show(done, total, name),
  }).finally(() => progress.end());
  const made = buildSiteReport(survey, records);
  if (logs.length > 0) made.log = await readLogSection(made, record, logs);
  await printReport(made, options);
  spellingHint(crawler).forEach(warn);
  sentences([made.log?.notKnown, options.csv && made.log?.warning]).forEach(warn);
  if (resultOf(tallyOf({ ...made, log: undefined })) === 'unknown') warn(made.summary[0] ?? '');
  return tallyOf(made);
}

/** A large site takes minutes, and a fault of all of it shows in the first pages. */
function earlyDiagnoses(records: Map<string, PageRecord>, progress: Progress) {
  const told = new Set<string>();
  let survey: Survey;
  let looksLeft = 2 * FIRST_PAGES;
  async function tell() {
    if (looksLeft-- <= 0) return;
    for (const problem of buildSiteReport(survey, records).problems) {
      if (!problem.diagnosis || told.has(problem.id)) continue;
      // A report on a million listed URLs takes seconds to build.
      if (isError(problem)) looksLeft = 0;
      told.add(problem.id);
      progress.end();
      warn(`So far: ${problem.diagnosis}`);
    }
  }
  function onSurvey(begun: Survey) {
    survey = begun;
    return tell();
  }
  return { onSurvey, onEvidence: tell };
}

async function printReport(made: SiteReport, options: Options): Promise<void> {
  const summary = summaryWithLog(made);
  if (options.json) return printJson({ ...made, summary });
  if (options.csv) return printCsv(reportCsv(made));
  if (options.format !== 'github') return printDocument(reportDocument(made), options);
  await printAnnotations(
    withoutSymptoms(made.problems).map((problem) => {
      const { id, message, about = '', examples, fix } = reportedProblem(problem, made);
      const paths = examples.slice(0, 5).map(([path]) => path?.text);
      // With --since, what was known before does not fail the run.
      const isOld = made.since && isError(problem) && newsOf(problem, made).length === 0;
      return {
        severity: isOld ? 'warning' : problem.severity,
        title: id,
        source: made.site,
        message: `${message} ${plainLine(about)}: ${paths.join(', ')}. Fix: ${fix}`,
      };
    }),
  );
  return print(summary);
}

/** A log that cannot be read must not cost the report. */
async function readLogSection(made: SiteReport, record: SiteRecord, logs: LogFile[]) {
  try {
    if (!record.copy || !isFileRead(record))
      throw new Error('There is no robots.txt to judge it by.');
    const timeline = timelineUntil(robotsOf(record), []);
    const reader = new LogReplay({ timeline, hosts: hostsOf(made.site, made.asked) });
    return logSection(explainReplay(await readLogs(reader, logs), timeline));
  } catch (error) {
    const notKnown = `The access log could not be read. ${errorMessage(error)}`;
    made.notChecked.unshift(notKnown);
    return { summary: [], notes: [], crawlers: [], notKnown, isTooUnknown: true };
  }
}

function readAskAs(typed = 'us', crawler: Crawler): boolean {
  if (typed !== 'us' && typed !== 'crawler') throw new UsageError('--ask-as takes us or crawler.');
  if (typed === 'crawler' && !requestHabits(crawler).userAgent)
    throw new UsageError(`${crawler.token} never fetches pages, so nothing can be asked as it.`);
  return typed === 'crawler';
}

function readPageLimit(typed = String(DEFAULT_PAGES)): number {
  const amount = typed === 'all' ? MAX_INSPECTED_PAGES : Number(typed);
  if (!Number.isInteger(amount) || amount < 1 || amount > MAX_INSPECTED_PAGES)
    throw new UsageError(
      `--pages takes a number from 1 to ${formatNumber(MAX_INSPECTED_PAGES)}, or all.`,
    );
  return amount;
}

async function readSince(file: string): Promise<EarlierReport> {
  const { text } = decodeUserFile((await readInput(file, MAX_LIST_BYTES)).body);
  try {
    return readEarlierReport(text);
  } catch (error) {
    throw new Error(`Cannot compare with ${file}. ${errorMessage(error)}`);
  }
}
