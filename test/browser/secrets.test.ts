import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { DATABASE_NAMES } from '../../lib/browser/storage/database';
import { expectText } from '../support/expect-page';
import { downloadFrom, upload } from '../support/files';
import { RULES, serve, useExtension, withCookie } from '../support/fixtures';
import { logLine } from '../support/logs';
import { press, textOf } from '../support/page';
import { SEED } from '../support/robots';
import {
  auditEnded,
  chooseDownload,
  expectRows,
  openWorkbench,
  pasteUrls,
  SHOWN,
  show,
  startAudit,
  typeAtEnd,
} from '../support/workbench';

const PLANTED = /hunter2|c00kie|198\.51\.100\./;

/** Relative addresses take on the login of the page's own. `url` has one written out. */
const MARKUP = [
  () => '<script src="/private/a.js"></script>',
  () => '<link rel=license type=application/rsl+xml href="/terms.xml">',
  () => '<link rel=canonical href="/private/b"><link rel=alternate hreflang=de href="/private/de">',
  () => '<link rel=stylesheet href="private.css"><a href="/private/c">C</a><img src="/private/d">',
  (url) => `<base href="${url}/private/"><link rel=canonical href=e><script src=f.js></script>`,
  (url) => `<link rel=canonical href="${url}/g"><a href="${url}/private/h">H</a>`,
  (url) => `<link rel=alternate hreflang=en_US href="${url}/private/i">`,
  (url) => `<meta http-equiv=refresh content="900;url=${url}/j">`,
];

const VISITS = fc.sample(
  fc.record({
    password: fc.stringMatching(/^[a-z\d!$*+;~-]{0,6}hunter2[a-z\d]{0,6}$/),
    markup: fc.shuffledSubarray(MARKUP, { minLength: 4 }),
  }),
  { ...SEED, numRuns: 5 },
);

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  const extension = useExtension(name);

  test('a planted password, cookie and address reach no store, screen, export or other request', async () => {
    const other = await serve();
    const site = await serve(withCookie(reply(200, RULES)), {
      '/login': html('<input type=password>', { 'set-cookie': 'session=c00kie' }),
      '/': html('<a href=/logout>Out</a><a href=/cart/empty>Empty</a><a href=/away>Away</a>'),
      '/sitemap.xml': reply(404),
      '/logout': redirect('/login', 302),
      '/away': redirect(other.url('/'), 302),
      '/cart/empty': redirect('/', 302),
    });
    const { origin } = site;
    const seen = [];
    await extension.ask('setAuditing', { origin, isOn: true });
    await extension.ask('setWatch', { origin, every: 'daily' });
    const tab = await extension.openTab(site.url('/login'));
    await press(await tab.popup(), 'Read it with my login');
    await expect.poll(tab.title).toContain('crawlers do not get this copy');

    for (const [at, { password, markup }] of VISITS.entries()) {
      const url = origin.replace('//', () => `//me:${password}@`);
      site.routes[`/${at}`] = html(markup.map((each) => each(url)).join(''), {
        link: `<${url}/k>; rel=canonical`,
      });
      await tab.page.bringToFront();
      await tab.page.goto(`${url}/${at}`);
      await expect
        .poll(() => extension.recorded())
        .toContainEqual(expect.objectContaining({ url: `${origin}/${at}`, pageRead: true }));
      seen.push(
        await extension.reportOn(tab),
        await tab.title(),
        await extension.everythingStored(),
      );
    }
    const popup = await tab.popup();
    await expectText(popup, '.fold', 'Problems');
    seen.push(await popup.evaluate(() => document.body.innerHTML));

    const page = await openWorkbench(extension, site);
    async function save(...labels) {
      for (const label of labels) seen.push(await chooseDownload(page, label));
      seen.push(await textOf(page, SHOWN));
    }
    await typeAtEnd(page, '# a draft');
    await show(page, 'Crawlers');
    const log = logLine('GPTBot', '/private/hunter2?t=c00kie', {
      address: '198.51.100.7 10.0.0.5',
    });
    await upload(page, 'access.log', log, SHOWN);
    await save('CSV', 'JSON');

    await pasteUrls(page, `${origin.replace('//', '//me:hunter2@')}/1`);
    await expectRows(page, '/1');
    await save('CSV', 'JSON');
    await startAudit(page);
    await auditEnded(page);
    await save('CSV', 'Page details as CSV', 'Page details as JSON');

    const ourRequestsFrom = site.requests.length;
    for (const source of ['My list', 'Sitemaps', 'Pages that I'])
      await press(page, source, '.source');
    await startAudit(page, 'Audit again');
    await expectText(page, '.document', 'could not be checked');
    await auditEnded(page);
    await save(
      'HTML',
      'Markdown',
      'CSV',
      'JSON',
      'Problems as',
      'Report as',
      'Page details as JSON',
    );
    seen.push(await downloadFrom(await extension.openPage('options.html'), 'Download settings'));

    const stored = await extension.everythingStored();
    expect(DATABASE_NAMES.filter((each) => !stored.includes(`"${each}"`))).toEqual([]);
    for (const each of [stored, ...seen]) expect(JSON.stringify(each)).not.toMatch(PLANTED);

    const ofReport = site.requests.slice(ourRequestsFrom);
    const lent = ofReport.filter(({ headers }) => headers.cookie ?? headers.authorization);
    expect(ofReport.map(({ url }) => url)).toContain('/cart/empty');
    expect(lent.map(({ url }) => url).filter((url) => url !== '/robots.txt')).toEqual([]);
    expect(other.requests.map(({ url }) => url)).toEqual(['/robots.txt', '/']);
    expect(JSON.stringify(other.requests.map(({ headers }) => headers))).not.toMatch(
      /authorization|cookie|referer/,
    );
  });
});
