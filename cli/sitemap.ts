import { isError } from '../lib/checks/finding';
import type { Tally } from '../lib/checks/result';
import type { ListedFault } from '../lib/inputs/sitemaps/listed-pages';
import {
  gapsIn,
  originOf,
  readSitemaps,
  type SitemapRow,
} from '../lib/inputs/sitemaps/walk-sitemaps';
import { describeEmpty } from '../lib/inputs/url-list';
import { fetchRecord } from '../lib/site/fetch-record';
import { robotsOf } from '../lib/site/record';
import { count, errorMessage } from '../lib/text/format';
import { annotate, printAnnotations } from './github';
import { type Options, readCrawler, spellingHint } from './options';
import { print, printJson, UsageError, warn } from './output';
import { describeFinding, summarise } from './print-document';
import { readRobots } from './read-robots';
import { sitemapsAt } from './sitemap-starts';
import { fileRequester, isUrl } from './web';

export async function sitemap([argument, ...extra]: string[], options: Options): Promise<Tally> {
  if (!argument || extra.length > 0)
    throw new UsageError("sitemap needs exactly one sitemap, or a site's address.");
  const crawler = readCrawler(options.as);
  const { starts, source: sitesFile } = await sitemapsAt(argument, options);
  const origin = options.site ?? sitesFile?.origin ?? originOf(starts);

  // Without a robots.txt the sitemaps are still worth reading, but they cannot pass.
  const gaps: string[] = [];
  const fileName = options.robots ?? (origin === sitesFile?.origin ? undefined : origin);
  const source = fileName
    ? await readRobots(fileName, options).catch(
        (error) => void gaps.push(`${errorMessage(error)} No URL was judged.`),
      )
    : sitesFile;
  const faults: ListedFault[] = [];
  const result = await readSitemaps(starts, {
    origin,
    ledTo: options.site ? undefined : (source?.ledTo ?? sitesFile?.ledTo),
    namedBy: sitesFile?.origin,
    requester: fileRequester,
    judging: {
      crawler,
      robots: source && robotsOf(source),
      siteOf: options.site ? undefined : (other) => fetchRecord(fileRequester, other),
    },
    onFault: (fault) => fault.rule && faults.push(fault),
  });
  const { rows, list, elsewhere } = result;
  const [blocked = [], blockedMedia = []] = ['blocked-url', 'blocked-media'].map((wanted) =>
    faults.flatMap(({ id, url, rule, sitemap: listedIn }) =>
      id === wanted ? { url, reason: rule, sitemap: listedIn } : [],
    ),
  );
  const findings = rows.flatMap((row) => row.findings);
  const urlCount = list.paths.length + elsewhere.length;
  const isEmpty = urlCount === 0 && rows.some((row) => row.error || row.findings.length > 0);
  // A sitemap that failed by its own fault has said so in a finding.
  gaps.push(...gapsIn({ ...result, rows: rows.filter((row) => !row.findings.some(isError)) }));
  if (isEmpty)
    gaps.push(...rows.flatMap(({ error }) => error ?? []).slice(0, 1), describeEmpty(list));
  else if (!origin && !source)
    gaps.push('Its addresses name no site, so none was judged. Pass --site.');

  const notes = [source?.notice ?? [], spellingHint(crawler)].flat();
  if (options.json) {
    await printJson({
      source: argument,
      crawler: crawler.token,
      sitemaps: rows.map(({ url, depth, status = null, format = null, entries, findings }) => ({
        url,
        depth,
        httpStatus: status,
        format,
        entries,
        findings,
      })),
      urlCount,
      blocked,
      blockedMedia,
      notes: [...notes, ...gaps],
    });
  } else {
    const tally = source
      ? `, ${count(blocked.length, 'blocked', 'blocked')} for ${crawler.token}${blockedMedia.length > 0 ? `, and ${count(blockedMedia.length, 'image or video', 'images or videos')}` : ''}`
      : '';
    if (options.format)
      await printAnnotations(
        rows.flatMap((row) =>
          row.findings.flatMap((finding) =>
            annotate(finding, row.depth > 0 && !isUrl(row.url) ? '-' : row.url),
          ),
        ),
      );
    else
      await print([
        ...rows.flatMap(describeRow),
        ...[...blocked, ...blockedMedia].map(({ url, reason }) => `blocked  ${url}  ${reason}`),
      ]);
    await print([
      `${count(urlCount, 'URL')} in ${count(rows.length, 'sitemap')}${tally}. ${summarise(findings, gaps.length === 0)}`,
    ]);
    notes.forEach(warn);
  }
  gaps.forEach(warn);
  return { hasFailed: !isEmpty && findings.some(isError), hasGaps: gaps.length > 0 };
}

function describeRow({ url, depth, format, entries, findings }: SitemapRow): string[] {
  const lines = [
    `${url}  ${format ?? 'not read'}, ${count(entries, format === 'index' ? 'sitemap' : 'URL')}`,
    ...findings.flatMap(describeFinding).map((line) => line && `  ${line}`),
  ];
  return lines.map((line) => line && '  '.repeat(depth) + line);
}
