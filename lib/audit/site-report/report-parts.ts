import { OUTCOMES } from '../../report/indexability';
import { ACCESS_WORDS } from '../../robots/reach';
import { clip, count, formatBytes, formatNumber, listNames } from '../../text/format';
import { shortUrl } from '../../text/web-url';
import type { Problem, SiteReport } from './site-report';

/** What every form of a report shows, so that each only has to lay it out. */

export const SHOWN_URLS = 5;
const SHOWN_CRAWLERS = 12;

export const outcomesOf = ({ outcomes }: SiteReport) =>
  OUTCOMES.flatMap((outcome) =>
    outcomes[outcome] > 0 ? { outcome, amount: outcomes[outcome] } : [],
  );

export function examplesOf({ urls, details }: Problem, { site }: SiteReport, most = SHOWN_URLS) {
  return urls.slice(0, most).map((url, at) => ({
    url,
    path: shortUrl(url, site),
    lines: (details[at] ?? '').replaceAll(` ${site}/`, ' /').split('\n').filter(Boolean),
  }));
}

/** How much it concerns. A count within a sample says so. */
export function extentOf({ area, count: total, occurrences }: Problem, report: SiteReport): string {
  if (area === 'file') return occurrences > 1 ? count(occurrences, 'line') : 'one place';
  if (area === 'sitemap') return count(total, 'sitemap');
  const isOfSample = !report.complete && (area === 'page' || area === 'visit');
  return isOfSample
    ? `${formatNumber(total)} of the ${count(report.pages.length, 'URL')} checked`
    : count(total, 'URL');
}

/** `new` or `3 new`, if the earlier report lacked some of it. */
export function newsOf(
  { id, message, count: total }: Problem,
  { since }: SiteReport,
): string | undefined {
  const added = since?.new.find((each) => each.id === id && each.message === message)?.urls.length;
  return added ? (added === total ? 'new' : `${formatNumber(added)} new`) : undefined;
}

export const sinceOf = ({ since, site }: SiteReport) =>
  Object.entries({ Fixed: since?.fixed ?? [], 'Not checked again': since?.notCheckedAgain ?? [] })
    .filter(([, parts]) => parts.length > 0)
    .map(([title, parts]) => ({
      title,
      rows: parts.map(({ message, urls }) => ({
        message,
        amount: count(urls.length, 'URL'),
        paths: listNames(urls.map((url) => clip(shortUrl(url, site), 80))),
      })),
    }));

export const accessRowsOf = ({ access }: SiteReport) =>
  (['all', 'part', 'none'] as const).flatMap((key) =>
    access?.[key].length
      ? { key, words: ACCESS_WORDS[key], tokens: listNames(access[key], SHOWN_CRAWLERS) }
      : [],
  );

const SHOWN_SITEMAPS = 12;

export function sitemapRowsOf({ sitemaps, site }: SiteReport) {
  const rows = sitemaps.slice(0, SHOWN_SITEMAPS).map(({ url, format, entries, error }) => ({
    path: shortUrl(url, site),
    holds: error && !format ? 'not read' : count(entries, format === 'index' ? 'sitemap' : 'URL'),
  }));
  const more = sitemaps.length - rows.length;
  return more > 0 ? [...rows, { path: '…', holds: count(more, 'more sitemap') }] : rows;
}

export const logRowsOf = ({ log }: SiteReport) =>
  (log?.crawlers ?? []).map(({ token, requests, bytes, forbidden, refused }) => ({
    token,
    did: [
      `${count(requests, 'request')}, ${formatBytes(bytes)}`,
      forbidden > 0 && `${formatNumber(forbidden)} forbidden`,
      refused > 0 && `${formatNumber(refused)} refused`,
    ]
      .filter(Boolean)
      .join('; '),
  }));

export const logSentencesOf = ({ log }: SiteReport) => (log ? [...log.summary, ...log.notes] : []);
