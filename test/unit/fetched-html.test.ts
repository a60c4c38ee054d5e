import { expect, test } from 'vitest';
import { fetchPage } from '../../lib/audit/inspect/fetch-page';
import { readRobotsTags, textsOf } from '../../lib/page/robots-tags';
import { indexability } from '../../lib/report/indexability';
import { ORIGIN, reportOn } from '../support/report';
import { page, simulate } from '../support/simulated-site';

async function read(answer, path = '/a') {
  const { facts } = await fetchPage(simulate(() => answer).requester, ORIGIN + path);
  const { report } = reportOn('', path, facts);
  return {
    ...indexability(report),
    defersTo: report.defersTo,
    tags: textsOf(readRobotsTags(facts)),
  };
}

test.each([
  ['<meta name="msapplication-config" content="none">', []],
  ['<meta name="build" content="https://a.test/index/all.xml">', []],
  [
    '<meta name="Bingbot" content="ai-training:disallow">',
    ['<meta name="Bingbot" content="ai-training:disallow">'],
  ],
  ['<meta property="robots" content="noindex">', []],
  [
    '<meta name="ROBOTS" content="NOINDEX, FOLLOW">',
    ['<meta name="ROBOTS" content="NOINDEX, FOLLOW">'],
  ],
])('%s is quoted as %j', async (markup, tags) =>
  expect((await read(page(markup))).tags).toEqual(tags),
);

test('a page that nests too deeply to be read is not called indexable', async () => {
  const body = `${'<div>'.repeat(600)}<meta name=robots content=noindex>`;
  expect(await read(page('', { body }))).toMatchObject({
    outcome: 'unknown',
    why: expect.stringContaining('nest too deeply'),
  });
});

test.each([
  ['gb2312', '\xd6\xd0', '%D6%D0'],
  ['windows-1251', '\xe4\xe0', '%E4%E0'],
  ['shift_jis', '\x93\xfa', '%93%FA'],
  ['windows-1252', '\x80&#20013;', '%80%26%2320013%3B'],
])("in %s, a canonical's query keeps the page's bytes", async (charset, raw, escaped) => {
  const body = Buffer.from(
    `<meta charset=${charset}><link rel=canonical href="/a?q=${raw}">`,
    'latin1',
  );
  expect((await read({ ...page(), body }, `/a?q=${escaped}`)).outcome).toBe('indexable');
});

test.each([
  ['</b>; rel=canonical; anchor="/c"', undefined],
  ['</b>; rel=canonical; anchor="/a"', `${ORIGIN}/b`],
  [Buffer.from('</über>; rel=canonical').toString('latin1'), `${ORIGIN}/%C3%BCber`],
])('Link: %s', async (link, canonical) => {
  expect((await read(page('', { headers: { link } }))).defersTo).toBe(canonical);
});
