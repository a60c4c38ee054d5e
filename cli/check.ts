import type { Tally } from '../lib/checks/result';
import { caveatsFor } from '../lib/report/caveats';
import { describeReason, judge } from '../lib/robots/crawler-verdict';
import { parsedFile } from '../lib/robots/parsed-file';
import { NO_ORIGIN } from '../lib/text/web-url';
import { type Options, readCrawler, spellingHint } from './options';
import { print, printJson, UsageError, warn } from './output';
import { readRobots } from './read-robots';
import { fromArguments, fromList, MAX_WARNINGS, warnOfGaps } from './targets';

const MAX_ALIGNED_WIDTH = 60;

export async function check([file, agent, ...paths]: string[], options: Options): Promise<Tally> {
  if (!file || !agent || (paths.length === 0 && !options.urls))
    throw new UsageError('check needs a robots.txt, a crawler, and at least one path or --urls.');
  const crawler = readCrawler(agent);
  const source = await readRobots(file, options);
  const origin = options.site ?? source.origin;
  const named = fromArguments(paths, origin);
  const listed = options.urls
    ? await fromList(options.urls, { ...options, origin }, options.site ? undefined : source.ledTo)
    : undefined;
  const parsed = parsedFile(source.copy.body);
  const caveats = new Set<string>();
  let isAnyBlocked = false;

  function resultFor(shown: string, url: string) {
    const verdict = judge(parsed.robots, url, crawler);
    if (caveats.size < MAX_WARNINGS)
      for (const caveat of caveatsFor(parsed, url, crawler)) caveats.add(caveat);
    const { allowed, rule, group, crawlDelay } = verdict;
    isAnyBlocked ||= !allowed;
    return {
      url: shown,
      allowed,
      line: rule?.line ?? null,
      rule: rule?.text ?? null,
      reason: describeReason(verdict),
      group: group?.token ?? null,
      crawlDelay: crawlDelay?.value ?? null,
    };
  }
  /** Each is printed as it is judged, so that a million take no memory. */
  function* results() {
    for (const { shown, url } of named) yield resultFor(shown, url);
    if (listed)
      for (const path of listed.paths)
        yield path.startsWith('/')
          ? resultFor(listed.origin + path, (listed.origin || NO_ORIGIN) + path)
          : resultFor(path, path);
  }
  function* lines() {
    const longestListed = listed?.paths.size ? listed.origin.length + listed.paths.longest : 0;
    const width = Math.min(
      MAX_ALIGNED_WIDTH,
      named.reduce((widest, { shown }) => Math.max(widest, shown.length), longestListed),
    );
    for (const { url, allowed, reason } of results())
      yield `${allowed ? 'allowed' : 'blocked'}  ${url.padEnd(width)}  ${reason}`;
  }
  const notes = () => [source.notice ?? [], spellingHint(crawler), [...caveats]].flat();

  if (options.json) {
    await printJson({
      source: source.name,
      crawler: crawler.token,
      results,
      unchecked: listed?.unchecked ?? [],
      uncheckedCount: listed?.uncheckedCount ?? 0,
      notes: () => [...notes(), ...(listed?.gaps ?? [])],
    });
  } else {
    await print(lines());
    notes().forEach(warn);
  }
  return { hasFailed: isAnyBlocked, hasGaps: listed && warnOfGaps(listed) };
}
