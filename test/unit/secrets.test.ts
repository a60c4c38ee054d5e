import fc from 'fast-check';
import { expect, test } from 'vitest';
import { htmlOf } from '../../components/document/document-html';
import { pageRowsOf } from '../../lib/audit/bulk/page-rows';
import { auditCsv, auditJson } from '../../lib/audit/export-entries';
import { logSection, replayCsv, replayJson } from '../../lib/audit/replay/export-replay';
import { timelineUntil } from '../../lib/audit/replay/files-in-force';
import { LogReplay } from '../../lib/audit/replay/log-replay';
import { replayDocument } from '../../lib/audit/replay/replay-document';
import { explainReplay } from '../../lib/audit/replay/replay-wording';
import { reportCsv } from '../../lib/audit/site-report/export-report';
import { reportDocument } from '../../lib/audit/site-report/report-document';
import { markdownOf } from '../../lib/document/markdown';
import { plainText } from '../../lib/document/plain-text';
import { readUrlList } from '../../lib/inputs/lists/read-list';
import { parseRobots } from '../../lib/robots';
import { AGENTS, logLine } from '../support/logs';
import { bytes, SEED } from '../support/robots';
import {
  listing,
  PASSWORD_FORM,
  reportOnRoutes,
  SITE,
  textFile,
} from '../support/simulated-report';
import { ARTICLE, movedTo, page } from '../support/simulated-site';

const SECRET = 'hunter2secret';
const drawn = (content) => [plainText(content), markdownOf(content), htmlOf(content)];

/** The routes of a site that has an address, given without its scheme, in one place. */
const PLACES = [
  (url) => ({ '/a': page(`<script src="${url}/private/a.js"></script>`) }),
  (url) => ({
    '/a': page(
      `<base href="${url}/private/"><link rel=stylesheet href=a.css><link rel=canonical href=b>`,
    ),
  }),
  (url) => ({ '/a': page(`<link rel=canonical href="${url}/private">`) }),
  (url) => ({ '/a': page(`<link rel=canonical media=print href="${url}/b">`) }),
  (url) => ({ '/a': page(`<link rel=alternate hreflang=en_US href="${url}/private">`) }),
  (url) => ({ '/': page(`<link rel=license type=application/rsl+xml href="${url}/terms.xml">`) }),
  (url) => ({ '/a': page(`<meta http-equiv=refresh content="5;url=${url}/b">`) }),
  (url) => ({
    '/a': page('', { headers: { link: `<${url}/b>; rel=canonical,<${url}/c>; rel=canonical` } }),
  }),
  (url) => ({ '/a': movedTo(`${url}/b`) }),
  (url) => ({ '/sitemap.xml': { body: listing('/a', '/private').body.replaceAll(SITE, url) } }),
  (url) => ({
    '/sitemap.xml': {
      body: `<sitemapindex><sitemap><loc>${url}/more.xml</loc></sitemap></sitemapindex>`,
    },
  }),
  (url) => ({
    '/sitemap.xml': { status: 404 },
    '/': page('', { body: `<a href="${url}/b">B</a>` }),
  }),
  (url) => ({
    '/robots.txt': textFile(
      `Sitemap: ${url}/site map.xml\nDisalow: ${url}/a\nLicense: ${url}/l.xml`,
    ),
  }),
];

test("a password in any of a site's addresses reaches no row, export or request", async () => {
  const password = fc
    .stringMatching(/^[a-z0-9!$*+,;:=@~%-]{0,12}$/)
    .chain((noise) => fc.constantFrom(noise + SECRET, SECRET + noise, SECRET + 'x'.repeat(300)));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...PLACES),
      password,
      fc.constantFrom('https:', 'HTTPS:', ''),
      async (place, secret, scheme) => {
        const { report, records, requests } = await reportOnRoutes({
          '/robots.txt': textFile('User-agent: *\nDisallow: /private'),
          '/sitemap.xml': listing('/', '/a'),
          ...place(SITE.replace('https://', () => `${scheme}//me:${secret}@`)),
        });
        const rows = [...pageRowsOf(records, 'Googlebot', report).values()].flatMap(
          ({ entry, problems }) => (entry ? [entry, { ...entry, findings: problems }] : []),
        );
        const all = [
          report,
          rows,
          requests,
          reportCsv(report),
          auditCsv(rows),
          auditJson(rows),
          drawn(reportDocument(report)),
        ];
        expect(JSON.stringify(all)).not.toContain(SECRET);
      },
    ),
    { ...SEED, numRuns: 200 },
  );
});

test('the login goes only to a given address that met a wall, and never to a log-out', async () => {
  const ANSWERS = {
    open: page(),
    moved: movedTo('/'),
    'moved to a page with a login box': movedTo('/boxed', 301),
    refused: { status: 401 },
    walled: movedTo('/login'),
  };
  const paths = fc.subarray(['/a', '/cart/empty', '/account', '/logout', '/user?action=sign-out'], {
    minLength: 1,
  });
  const answers = fc.array(fc.constantFrom(...Object.keys(ANSWERS)), {
    minLength: 5,
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(paths, answers, fc.boolean(), async (all, kinds, isListed) => {
      const { requests } = await reportOnRoutes(
        {
          '/': page('', { body: all.map((path) => `<a href="${path}">Link</a>`).join('') }),
          '/sitemap.xml': isListed ? listing(...all) : movedTo('/'),
          '/login': PASSWORD_FORM,
          '/boxed': page('', { body: `${ARTICLE}<input name=user><input type=password>` }),
          ...Object.fromEntries(
            all.map((path, at) => [
              path,
              ({ withLogin }) => (withLogin ? page() : ANSWERS[kinds[at]]),
            ]),
          ),
        },
        { hasLogin: true },
      );
      const walled = all.filter(
        (path, at) => isListed && /refused|walled/.test(kinds[at]) && !/out$/.test(path),
      );
      const lent = requests
        .filter(({ withLogin }) => withLogin)
        .map(({ url }) => url.replace(SITE, ''));
      expect(lent.sort()).toEqual(walled.sort());
    }),
    { ...SEED, numRuns: 100 },
  );
});

test("no address, and no visitor's token in a crawler's request, reaches an export of a log", async () => {
  const address = fc.constantFrom('198.51.100.7', '2001:db8:198:51::7');
  const json = (fields) =>
    `${JSON.stringify({ time: '2026-03-10T12:00Z', agent: AGENTS.GPTBot, ...fields })}\n`;
  const layout = fc.constantFrom(
    (ip, path, status) => logLine('GPTBot', path, { address: ip, status }),
    (ip, path, status) => logLine('GPTBot', path, { address: `${ip} 10.0.0.5`, status }),
    (ip, path, status) =>
      logLine('GPTBot', path, { address: `203.0.113.9, ${ip} 10.0.0.5`, status }),
    (ip, path, status) =>
      logLine('GPTBot', path, {
        address: `${ip.includes(':') ? `[${ip}]` : ip}:51234 10.0.0.5`,
        status,
      }),
    (ip, path, status) => json({ host: ip, path, status }),
    (_ip, path, status) => json({ agent: 'crawler_198.51.100.7', path, status }),
  );
  const target = fc.tuple(
    fc.constantFrom('/private', '/open', ''),
    fc.constantFrom(
      `/reset/${SECRET}/jo@mail.test`,
      `/page;jsessionid=${SECRET}`,
      `/;jsessionid=${SECRET}/a`,
      `/${SECRET}/a`,
      `/?${SECRET}`,
      `/?t=${SECRET}`,
      '/jo%40mail.test/a',
      '/?jo@mail.test=1',
      '/198.51.100.7/a',
    ),
  );
  const timeline = timelineUntil(
    parseRobots(bytes('User-agent: *\nDisallow: /private\nDisallow: /*/a$')),
    [],
  );
  await fc.assert(
    fc.asyncProperty(
      layout,
      fc.array(fc.tuple(address, target, fc.constantFrom(200, 403, 500)), { minLength: 1 }),
      async (lineOf, requests) => {
        const log = bytes(
          requests.map(([ip, path, status]) => lineOf(ip, path.join(''), status)).join(''),
        );
        const reader = new LogReplay({ timeline, hosts: [], keepsAddresses: true });
        const replay = explainReplay(
          await reader.read([{ name: 'log', open: () => [log] }]),
          timeline,
        );
        const all = [
          replayJson(replay),
          replayCsv(replay),
          logSection(replay),
          drawn(replayDocument(replay)),
        ];
        expect(replay.crawlers[0].requests).toBe(requests.length);
        expect(JSON.stringify(all)).not.toMatch(/hunter|mail\.test|198.51|203\.0|10\.0\.0/);
        const { list } = await readUrlList(log);
        expect(list.origin).toBe('');
      },
    ),
    { ...SEED, numRuns: 200 },
  );
});
