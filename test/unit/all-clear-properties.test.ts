import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timelineUntil } from '../../lib/audit/replay/files-in-force';
import { LogReplay } from '../../lib/audit/replay/log-replay';
import { explainReplay } from '../../lib/audit/replay/replay-wording';
import { oncePerKey } from '../../lib/jobs/once';
import { parseRobots } from '../../lib/robots';
import { logLine } from '../support/logs';
import { bytes, SEED } from '../support/robots';
import {
  CHALLENGE,
  listing,
  NOINDEX,
  noAnswer,
  numbered,
  PASSWORD_FORM,
  reportOnRoutes,
  SITE,
  textFile,
} from '../support/simulated-report';
import { movedTo, page } from '../support/simulated-site';

const PLANTED = '/p/0';
const PATHS = ['/', ...numbered(19)];

const ERRORS = {
  'listed-noindex': { [PLANTED]: NOINDEX },
  'listed-broken': { [PLANTED]: page('', { status: 404 }) },
  'listed-dead-end': { [PLANTED]: movedTo('/gone', 301), '/gone': page('', { status: 410 }) },
  'redirect-loop': { [PLANTED]: movedTo(PLANTED) },
  'invalid-canonical': { [PLANTED]: page('<link rel=canonical href="mailto:a">') },
  'blocked-url': { '/robots.txt': textFile(`User-agent: *\nDisallow: ${PLANTED}`) },
  'pattern-start': { '/robots.txt': textFile('User-agent: *\nDisallow: private') },
  'missing-loc': {
    '/sitemap.xml': { body: listing(...PATHS).body.replace('<url>', '<url></url><url>') },
  },
  'crawler-noindex': { '/': ({ userAgent }) => (/Googlebot/.test(userAgent) ? NOINDEX : page()) },
};

const VEILS = {
  silence: noAnswer,
  challenge: CHALLENGE,
  'quiet challenge': page('', { headers: { 'x-amzn-waf-action': 'challenge' } }),
  'too many requests': { status: 429 },
  refusal: { status: 403 },
  'password form': PASSWORD_FORM,
  'detour to a form': movedTo('/enter'),
  'move to a login': movedTo('/login', 301),
  'login service': movedTo('https://id.test/sso'),
};

const siteWith = (id) => ({
  '/sitemap.xml': listing(...PATHS),
  '/enter': PASSWORD_FORM,
  '/login': PASSWORD_FORM,
  ...ERRORS[id],
});
const firstAuditOf = oncePerKey((id) => reportOnRoutes(siteWith(id)));

test('hiding parts of a faulty site never fixes it, and past a tenth never clears it', async () => {
  const met = new Set();
  const hiding = fc.record({
    id: fc.constantFrom(...Object.keys(ERRORS)),
    veil: fc.constantFrom(...Object.keys(VEILS)),
    pages: fc.oneof(fc.subarray(PATHS), fc.subarray(PATHS, { maxLength: 2 })),
    hidesError: fc.boolean(),
    files: fc.oneof(fc.constant([]), fc.subarray(['/robots.txt', '/sitemap.xml'])),
  });
  await fc.assert(
    fc.asyncProperty(hiding, async ({ id, veil, pages, hidesError, files }) => {
      const [site, first] = [siteWith(id), await firstAuditOf(id)];
      expect(first.report.problems[0].id).toBe(id);

      const hidden = [...pages, ...files, ...(hidesError ? Object.keys(ERRORS[id]) : [])];
      const veiled = { ...site, ...Object.fromEntries(hidden.map((path) => [path, VEILS[veil]])) };
      const [alone, second] = await Promise.all([
        reportOnRoutes(veiled),
        reportOnRoutes(veiled, { earlier: first.report }),
      ]);
      expect(second.fixed).toEqual([]);
      for (const { report, result } of [alone, second]) {
        const tried = report.pages.filter(({ outcome }) => outcome !== 'blocked');
        const unseen = tried.filter(({ url }) => hidden.includes(url.replace(SITE, ''))).length;
        met.add(result);
        if (unseen * 10 > tried.length)
          expect([result, report.summary.join()]).toEqual([
            expect.not.stringMatching('passed'),
            expect.not.stringMatching(/No problem|no change/),
          ]);
        if (unseen > 0)
          expect([report.complete, report.summary.slice(0, 2).join()]).toEqual([
            false,
            expect.stringContaining('could not be checked'),
          ]);
      }

      const third = await reportOnRoutes(site, { earlier: second.report });
      expect(
        [...third.new, ...third.newlySeen, ...third.fixed].filter(
          (each) => each.startsWith(`${id} `) && first.found.includes(each),
        ),
      ).toEqual([]);
    }),
    { ...SEED, numRuns: 150 },
  );
  expect([...met].sort()).toEqual(['failed', 'passed', 'unknown']);
});

test('hiding parts of a log never clears it past a tenth, and is always told', async () => {
  const met = new Set();
  const timeline = timelineUntil(parseRobots(bytes('User-agent: *\nDisallow: /private')), []);
  const damage = fc.constantFrom(
    (line) => `${line.slice(0, 30)}\n`,
    () => 'upstream timed out\n',
    (line) => line.replace('[', ''),
    (line) => line.replace(/("-" "Moz).*/, '$1'),
    (line) => line.replace(/ "-" ".*/, ''),
    (line) => line.trimEnd() + line,
  );
  const packing = fc.constantFrom('plain', 'plain', 'half a gzip', 'zstd');
  const broken = fc
    .uniqueArray(fc.nat(99), { maxLength: 80, size: 'medium' })
    .chain((all) => fc.constantFrom(all, all.slice(0, 9), [0, ...all]));
  await fc.assert(
    fc.asyncProperty(broken, damage, packing, async (rows, damaged, packed) => {
      const lines = numbered(100).map((path, row) =>
        logLine('GPTBot', row === 0 ? '/private' : path),
      );
      const written = lines.map((line, row) => (rows.includes(row) ? damaged(line) : line));
      const older = bytes(written.slice(0, 50).toReversed().join(''));
      const gzip = gzipSync(older);
      const content = {
        plain: older,
        'half a gzip': gzip.subarray(0, gzip.length / 2),
        zstd: Buffer.concat([Buffer.from('28b52ffd', 'hex'), gzip]),
      }[packed];
      const files = [content, bytes(written.slice(50).join(''))].map((body, at) => ({
        name: `log.${at}`,
        open: () => [body],
      }));
      const { result, summary } = explainReplay(
        await new LogReplay({ timeline, hosts: [] }).read(files),
        timeline,
      );
      met.add(result);
      const [said, unread] = [summary.join(' '), new Set(rows).size];
      if (unread > 10 || packed !== 'plain')
        expect([result === 'passed', said.includes('No request was forbidden')]).toEqual([
          false,
          false,
        ]);
      if (unread > 0 || packed !== 'plain')
        expect(summary.slice(0, 2).join()).toContain('could not be read');
      if (packed === 'plain' && !rows.includes(0)) expect(result).toBe('failed');
    }),
    { ...SEED, numRuns: 200 },
  );
  expect([...met].sort()).toEqual(['failed', 'passed', 'unknown']);
});
