import leven from 'leven';
import { CATALOGUE, type Crawler, crawlerFor, tokenFromUserAgent } from '../lib/crawlers';
import { caveatsFor } from '../lib/report/caveats';
import { describeReason, judge } from '../lib/report/crawler-verdict';
import { parsedFile } from '../lib/site/parsed';
import { count } from '../lib/text/format';
import { resolveSite } from '../lib/text/web-url';
import { SKIP_REASONS } from '../lib/url-list/url-list';
import { EXIT, type ExitCode, UsageError } from './exit';
import { print, printJson, warn } from './output';
import { readSource } from './source';
import { fromArguments, fromList, type Targets } from './targets';

export interface CheckOptions {
  json?: boolean;
  urls?: string;
  column?: string;
  encoding?: string;
  site?: string;
}

const MAX_WARNINGS = 10;
const MAX_ALIGNED_WIDTH = 60;

export async function check(
  [file, agent, ...paths]: string[],
  options: CheckOptions,
): Promise<ExitCode> {
  if (!file || !agent || (paths.length === 0 && !options.urls)) {
    throw new UsageError('check needs a robots.txt, a crawler, and at least one path or --urls.');
  }
  if (file === '-' && options.urls === '-')
    throw new UsageError('Only one of the two can come from standard input.');
  if (/^(?:\/|https?:)/i.test(agent))
    throw new UsageError(
      `"${agent}" is not a crawler. Name one, such as Googlebot, before the paths.`,
    );
  const crawler = crawlerFor(agent === '*' ? agent : tokenFromUserAgent(agent));
  const site = options.site === undefined ? undefined : resolveSite(options.site)?.origin;
  if (options.site !== undefined && !site)
    throw new UsageError(`--site ${options.site} is not a web address.`);

  const source = await readSource(file);
  const origin = site ?? source.origin;
  const listed: Targets = options.urls
    ? await fromList(options.urls, { ...options, origin })
    : { urls: [], unchecked: [], uncheckedCount: 0 };
  const parsed = parsedFile(source.copy.body);
  const caveats = new Set<string>();
  const results = [...fromArguments(paths, origin), ...listed.urls].map(({ shown, url }) => {
    const verdict = judge(parsed.robots, url, crawler);
    if (caveats.size < MAX_WARNINGS)
      for (const caveat of caveatsFor(parsed, url, crawler)) caveats.add(caveat);
    const { allowed, rule, group, crawlDelay } = verdict;
    return {
      url: shown,
      allowed,
      line: rule?.line ?? null,
      rule: rule?.text ?? null,
      reason: describeReason(verdict),
      group: group?.token ?? null,
      crawlDelay: crawlDelay?.value ?? null,
    };
  });

  const notes = [source.notice ?? [], spellingHint(crawler), [...caveats]].flat();
  const { unchecked, uncheckedCount } = listed;
  if (options.json) {
    printJson({
      source: source.name,
      crawler: crawler.token,
      results,
      unchecked,
      uncheckedCount,
      notes,
    });
  } else {
    const width = Math.min(
      MAX_ALIGNED_WIDTH,
      results.reduce((widest, { url }) => Math.max(widest, url.length), 0),
    );
    print(
      results.map(
        ({ url, allowed, reason }) =>
          `${allowed ? 'allowed' : 'blocked'}  ${url.padEnd(width)}  ${reason}`,
      ),
    );
    notes.forEach(warn);
  }
  for (const { row, text, reason } of unchecked.slice(0, MAX_WARNINGS))
    warn(`Row ${row} is ${SKIP_REASONS[reason]}: ${text}`);
  if (uncheckedCount > 0) warn(`${count(uncheckedCount, 'row was', 'rows were')} not checked.`);

  if (results.some(({ allowed }) => !allowed)) return EXIT.found;
  return uncheckedCount > 0 ? EXIT.noAnswer : EXIT.ok;
}

/** A misspelt crawler would be judged by `*` without anyone noticing. */
function spellingHint({ token, purpose }: Crawler): string[] {
  const slips = token.length > 7 ? 2 : 1;
  const near =
    purpose === 'custom' &&
    CATALOGUE.find((known) => leven(known.token.toLowerCase(), token.toLowerCase()) <= slips);
  return near ? [`${token} is not a known crawler. Did you mean ${near.token}?`] : [];
}
