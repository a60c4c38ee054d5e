import { MADE_UP } from '../../lib/audit/inspect/missing-page';
import { buildSiteReport } from '../../lib/audit/site-report/build-site-report';
import { readEarlierReport, tallyOf } from '../../lib/audit/site-report/site-report';
import { surveySite } from '../../lib/audit/site-report/survey-site';
import { resultOf } from '../../lib/checks/result';
import { Requester } from '../../lib/web/requester';
import { page } from './simulated-site';
import { urlset } from './sitemaps';
import { incoming } from './transport';

/** Its port leaves it without www and http forms. */
export const SITE = 'https://shop.test:8443';

export const NOINDEX = page('<meta name=robots content=noindex>');
export const PASSWORD_FORM = page('', { title: 'Shop', body: '<input type=password>' });
export const CHALLENGE = page('', { status: 403, headers: { 'cf-mitigated': 'challenge' } });

export const textFile = (body) => ({ body, headers: { 'content-type': 'text/plain' } });
export const listing = (...paths) => ({ body: urlset(...paths.map((path) => SITE + path)) });
export const numbered = (amount, folder = '/p') =>
  Array.from({ length: amount }, (_, n) => `${folder}/${n}`);

export const isMadeUp = (url) => MADE_UP.some((name) => url.includes(name));

export function noAnswer() {
  throw new Error('The connection was reset.');
}

export async function audit(
  asked,
  requester,
  { records = new Map(), earlier, signal, watch, ...plan } = {},
) {
  const usual = {
    tokens: ['Googlebot', 'Bingbot'],
    sources: ['sitemaps', 'visited'],
    maxPages: 500,
  };
  let begun;
  const options = {
    requester,
    records,
    signal,
    onSite: async () => earlier,
    onSurvey(latest) {
      begun = latest;
      watch?.(begun, records);
    },
    onEvidence: () => watch?.(begun, records),
  };
  const { survey } = await surveySite(asked, { ...usual, startedAt: Date.now(), ...plan }, options);
  return { survey, report: buildSiteReport(survey, records) };
}

/** A visit that went well, unless `fields` say otherwise. */
export const visitTo = (path, fields) => ({
  url: SITE + path,
  origin: SITE,
  crawler: 'Googlebot',
  visitedAt: 1,
  status: 'allowed',
  outcome: 'indexable',
  indexable: 'yes',
  pageRead: true,
  findings: [],
  ...fields,
});

/**
 * A report on a site in memory. `routes` go by path, or by whole URL for another origin, `missing` answers
 * the addresses that an audit makes up, and `*` the rest. A function is given the request. An `earlier` report passes through its JSON.
 */
export async function reportOnRoutes(
  routes,
  { earlier, visits = [], hasLogin, watch, ...plan } = {},
) {
  const all = {
    '/robots.txt': textFile(''),
    '/sitemap.xml': { status: 404 },
    '*': page(),
    missing: { status: 404 },
    ...routes,
  };
  const requests = [];
  async function transport(request) {
    requests.push(request);
    const key = request.url.replace(SITE, '');
    const otherwise = isMadeUp(key) ? all.missing : all['*'];
    const route = all[key] ?? (key.endsWith('/robots.txt') ? textFile('') : otherwise);
    return incoming(typeof route === 'function' ? route(request) : route);
  }
  const loginFor = (origin) => (hasLogin && origin === SITE ? 'if-asked' : undefined);
  const records =
    plan.records ??
    new Map(visits.map((visit) => [visit.url, { version: 1, url: visit.url, visit }]));
  const { report, survey } = await audit(SITE, new Requester({ transport, loginFor }), {
    records,
    earlier: earlier && readEarlierReport(JSON.stringify(earlier)),
    watch: watch && ((...known) => watch(...known, requests)),
    ...plan,
  });
  const brief = (parts) =>
    parts?.map(({ id, urls }) => `${id} ${urls.join(' ').replaceAll(SITE, '')}`);
  const since = Object.fromEntries(
    ['fixed', 'new', 'newlySeen', 'notCheckedAgain'].map((key) => [
      key,
      brief(report.since?.[key]),
    ]),
  );
  return {
    report,
    survey,
    records,
    requests,
    result: resultOf(tallyOf(report)),
    found: brief(report.problems),
    ...since,
  };
}
