import { isTooUnknown } from '../../checks/result';
import {
  type Block,
  bullets,
  code,
  type Document,
  type FactRow,
  factList,
  type ProblemBlock,
  paragraphs,
  section,
  type Tone,
} from '../../document/document';
import { OUTCOMES } from '../../report/indexability';
import { ACCESS_TONES, ACCESS_WORDS } from '../../robots/reach';
import { clip, count, formatBytes, formatNumber, listNames, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { shortUrl } from '../../text/web-url';
import type { LogSection } from '../replay/export-replay';
import { DEVELOPMENT_WORDS, formatDate, summaryWithLog } from './report-wording';
import {
  type AddressForm,
  type Area,
  isOfWholeSite,
  type Problem,
  type ProblemPart,
  type SiteReport,
  tallyOf,
  withoutSymptoms,
} from './site-report';

/** Keeps the file small enough to send. */
const MAX_EXAMPLES = 200;
const MAX_NAMES = 12;

const AREA_LABELS: Record<Area, string> = {
  addresses: 'Addresses',
  file: 'robots.txt',
  sitemap: 'Sitemaps',
  listed: 'Sitemaps',
  page: 'Pages',
  visit: 'Pages',
  crawlers: 'Crawlers',
};

export function reportDocument(report: SiteReport): Document {
  const { site, createdAt, crawler, askedAs, problems, since, log } = report;
  const [lead = '', ...rest] = summaryWithLog(report);
  const headline: Block = { kind: 'lead', text: lead, tone: toneOf(report) };
  const blocks = withoutSymptoms(problems).map((problem) => reportedProblem(problem, report));
  const sections = [
    section(undefined, headline, paragraphs(rest), outcomeBar(report)),
    section('Fixed', partList(since?.fixed, site)),
    section('Problems', blocks),
    section('Not checked again', partList(since?.notCheckedAgain, site)),
    section("In Search Console's words", searchConsoleRows(report)),
    section('Addresses', factList(report.forms.map(addressRow))),
    section('Who may crawl', factList(accessRows(report))),
    section('Sitemaps', factList(sitemapRows(report))),
    log ? section('Who came', paragraphs([...log.summary, ...log.notes]), visitors(log)) : [],
    section('Not checked', bullets(report.notChecked)),
  ];
  const byline = `${formatDate(createdAt)} · for ${crawler}${askedAs === 'crawler' ? ', asking under its name' : ''} · made with Robots Lens`;
  const title = new URL(site).host + (report.folder ?? '');
  return { kicker: 'Site report', title, byline, sections: sections.flat() };
}

const addressRow = ({ origin, isSound, leads, robotsTxt }: AddressForm): FactRow => [
  code(origin),
  [isSound ? leads : { text: leads, tone: 'warn' }, `; robots.txt: ${robotsTxt}`],
];

/** A report that a release kept has no `reach`. */
function accessRows({ access, reach, aiPolicy }: SiteReport): FactRow[] {
  const plain = (['all', 'part', 'none'] as const).map((key) => ({
    access: key,
    words: ACCESS_WORDS[key],
    crawlers: access?.[key] ?? [],
  }));
  const rows = (reach ?? plain).map(
    ({ access: key, words, crawlers }): FactRow => [
      key === 'part' ? words : { text: words, tone: ACCESS_TONES[key] },
      listNames(crawlers, MAX_NAMES),
    ],
  );
  return [...rows, ['AI crawlers', aiPolicy.join(' ')]];
}

function searchConsoleRows({ pages }: SiteReport): Block[] {
  const rows = factList(
    [...groupBy(pages, ({ searchConsole }) => searchConsole)]
      .sort((a, b) => b[1].length - a[1].length)
      .map(([name, group]) => [
        name ?? '',
        name && `${count(group.length, 'URL')} that this report calls ${group[0]!.outcome}`,
      ]),
  );
  const caveat =
    'These are the reasons that Google is likely to give. Only Search Console knows what is indexed.';
  return rows.length > 0 ? [...rows, ...paragraphs([caveat])] : [];
}

function sitemapRows({ sitemaps, site }: SiteReport): FactRow[] {
  const rows = sitemaps.slice(0, MAX_NAMES).map(({ url, format, entries, error }): FactRow => {
    const holds = count(entries, format === 'index' ? 'sitemap' : 'URL');
    return [code(shortUrl(url, site)), error && !format ? 'not read' : holds];
  });
  const more = sitemaps.length - rows.length;
  return [...rows, ['…', more > 0 && count(more, 'more sitemap')]];
}

function visitors({ crawlers }: LogSection): Block[] {
  const rows = crawlers.map(({ token, requests, bytes, forbidden, refused }): FactRow => {
    const faults = Object.entries({ forbidden, refused }).map(
      ([name, amount]) => amount > 0 && `; ${formatNumber(amount)} ${name}`,
    );
    return [code(token), [`${count(requests, 'request')}, ${formatBytes(bytes)}`, ...faults]];
  });
  return factList(rows);
}

/** Green is for a site of which nothing is in doubt. */
function toneOf(report: SiteReport): Tone {
  const severity = report.problems[0]?.severity;
  if (severity === 'error') return 'bad';
  if (severity === 'warning' || report.log?.warning || isTooUnknown(tallyOf(report))) return 'warn';
  return report.complete ? 'good' : 'info';
}

function outcomeBar({ outcomes, pages }: SiteReport): Block[] {
  const parts = OUTCOMES.map((name) => ({ name, amount: outcomes[name] })).filter(
    ({ amount }) => amount > 0,
  );
  const caption = `What we found at the ${pages.length === 1 ? 'URL' : count(pages.length, 'URL')} that we checked`;
  return outcomes.unknown < pages.length ? [{ kind: 'bar', caption, parts }] : [];
}

function partList(parts: ProblemPart[] = [], site: string): Block[] {
  return bullets(
    withoutSymptoms(parts).map((part) => {
      const { message, urls, crawlers = {} } = part;
      if (isOfWholeSite(part)) return message;
      const tokens = listNames([...new Set(Object.values(crawlers).flat())]);
      const paths = listNames(urls.map((url) => clip(shortUrl(url, site), 80)));
      return [`${message} `, code(paths), tokens && `, for ${tokens}`];
    }),
  );
}

/** The URLs on which a problem is new, and those on which it is newly seen. */
export function newsOf({ id, area, causedBy }: Problem, { since }: SiteReport) {
  return (['new', 'newlySeen'] as const).flatMap((key) => {
    const urls = since?.[key].find(
      (each) => each.id === id && (each.area ?? area) === area && each.causedBy === causedBy,
    )?.urls;
    return urls ? { words: DEVELOPMENT_WORDS[key], urls } : [];
  });
}

export function reportedProblem(problem: Problem, report: SiteReport): ProblemBlock {
  const { area, urls, details, count: total, pattern, searchConsole } = problem;
  const { site } = report;
  const news = newsOf(problem, report).flatMap(({ words, urls: { length } }) => [
    { text: length === total ? words : `${formatNumber(length)} ${words}`, tone: 'info' as const },
    ' · ',
  ]);
  const where = isOfWholeSite(problem)
    ? ['The whole site']
    : [AREA_LABELS[area], extentOf(problem, report)];
  const names = searchConsole?.map((name) => `“${name}”`).join(', ');
  const about = [
    ...news,
    sentences([...where, pattern, names && `Search Console: ${names}`]).join(' · '),
  ];
  // A line that quotes the site keeps its addresses whole, since their form may be the fault.
  const shorten = (line: string) =>
    line.includes('"') ? line : line.replaceAll(` ${site}/`, ' /');
  const examples = urls.slice(0, MAX_EXAMPLES).map((url, at) => {
    const lines = sentences((details[at] ?? '').split('\n')).map(shorten);
    return [code(clip(shortUrl(url, site), 200), url), ...lines.map((line) => code(line))];
  });
  const symptoms = report.problems
    .filter(({ causedBy }) => causedBy === problem.id && !problem.causedBy)
    .map((each) => {
      const extent =
        each.count > 1 && count(each.count, each.area === 'sitemap' ? 'sitemap' : 'URL');
      const remarks = sentences([extent, ...newsOf(each, report).map(({ words }) => words)]);
      return remarks.length > 0 ? `${each.message} (${remarks.join(', ')})` : each.message;
    });
  return { ...problem, kind: 'problem', about, examples, symptoms };
}

/** A count within a sample says so. */
function extentOf({ area, count: total, occurrences }: Problem, report: SiteReport): string {
  if (area === 'file') return occurrences > 1 ? count(occurrences, 'line') : '';
  if (area === 'sitemap') return count(total, 'sitemap');
  return !report.complete && report.pages.length > total && (area === 'page' || area === 'visit')
    ? `${formatNumber(total)} of the ${count(report.pages.length, 'URL')} checked`
    : count(total, 'URL');
}
