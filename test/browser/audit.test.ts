import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { hangUp, html, redirect, reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { held, RULES, serve, useExtension, withCookie } from '../support/fixtures';
import { press, textOf } from '../support/page';
import { NOINDEX, siteListing } from '../support/reported-site';
import { numbered } from '../support/simulated-report';
import { urlset } from '../support/sitemaps';
import { until } from '../support/until';
import {
  auditEnded,
  auditList,
  chooseDownload,
  expectRows,
  openWorkbench,
  pasteUrls,
  SHOWN,
  startAudit,
  URL_TABLE,
} from '../support/workbench';

const openAudit = (extension, site) => openWorkbench(extension, site, '#report');

describe.each(['chromium', 'firefox'])('in %s', (browser) => {
  const extension = useExtension(browser);

  test('a report is kept, says what was fixed since, and exports what it shows', async () => {
    const site = await siteListing(['/', '/noindex', '/private']);
    const first = await openAudit(extension, site);
    await startAudit(first);
    await expectText(first, '.document', 'Found 2 errors.');
    await auditEnded(first);
    await first.close();

    site.routes['/noindex'] = html('<title>Page</title>');
    const page = await openAudit(extension, site);
    await expectText(page, '[data-problem=listed-noindex]', '/noindex');
    await startAudit(page, 'Audit again');
    await expectText(page, '.document', '1 problem fixed on 1 URL');
    await auditEnded(page);
    if (browser === 'chromium') await expectAccessible(page);

    const shown = await textOf(page, '.document');
    const { name, text } = await chooseDownload(page, 'HTML');
    expect(name).toMatch(/-report-\d{4}-\d\d-\d\d\.html$/);
    site.routes['/sent'] = html(text);
    expect(await textOf((await extension.openTab(site.url('/sent'))).page, '.document')).toBe(
      shown,
    );
  });

  test('visits, a check and a run make one row for each URL, and the report agrees', async () => {
    const script = `<title>Page</title><script>document.head.append(Object.assign(document.createElement('meta'), { name: 'robots', content: 'noindex' }))</script>`;
    const site = await siteListing(['/', '/scripted', '/cloaked', '/moved', '/gone', '/private'], {
      '/': html('<title>Page</title>', { 'set-cookie': 'id=1' }),
      '/scripted': html(script),
      '/cloaked': (request, response) =>
        (/Googlebot/.test(request.headers['user-agent']) ? NOINDEX : html('<title>Page</title>'))(
          request,
          response,
        ),
      '/orders/4711': withCookie(html('<title>Order</title>')),
    });
    await extension.ask('setAuditing', { origin: site.origin, isOn: true });
    const tab = await extension.openTab();
    for (const path of ['/', '/scripted', '/unlisted', '/orders/4711', '/cloaked']) {
      await tab.page.goto(site.url(path));
      await expect
        .poll(() => extension.recorded())
        .toContainEqual(expect.objectContaining({ url: site.url(path), pageRead: true }));
    }
    const popup = await tab.popup();
    await press(popup, 'Check as Googlebot');
    // A check that is still running would attach itself to the next visit of this page.
    await expectText(popup, '.check', 'Checked just now');
    await popup.close();
    await expect.poll(() => extension.recorded('check')).toMatchObject([{ outcome: 'noindex' }]);

    const page = await openAudit(extension, site);
    await startAudit(page);
    await auditEnded(page);
    await expectText(page, '.outcomes', '2 indexable 1 redirected 2 noindex 1 blocked 1 broken');
    await expectText(
      page,
      `${SHOWN} .filters`,
      'All 8 Indexable 2 Redirected 2 Noindex 2 Blocked 1 Broken 1',
    );
    await expectText(page, '[data-problem=unlisted-url]', '/unlisted');
    expect((await chooseDownload(page, 'Report as JSON')).text).not.toContain('4711');
    expect(site.requestsFor('/private')).toEqual([]);
    await press(page, 'Noindex');
    await press(page, 'URL', 'thead');
    await expectRows(page, '/cloaked /scripted');
    const { data } = Papa.parse((await chooseDownload(page, 'CSV')).text.trim(), { header: true });
    expect(data).toMatchObject([
      { outcome: 'noindex', seen_by: 'check' },
      { outcome: 'noindex', seen_by: 'visit' },
    ]);

    await tab.page.goto(site.url('/'));
    await tab.page.goto(site.url('/cloaked'));
    await expect.poll(tab.badge).toBe('?');
    // The doubt ends with the browser's session, but the audit still has its answer.
    await tab.page.close();
    await extension.call(() => chrome.storage.session.clear());
    await extension.stopWorker();
    const later = await extension.openTab(site.url('/cloaked'));
    await expectText(await extension.openSidePanel(later), '.audit-tally', 'the page was noindex');

    await page.bringToFront();
    await press(page, 'Clear visits');
    await press(page, 'Clear visits', 'dialog');
    await expect.poll(() => textOf(page, SHOWN)).not.toMatch(/unlisted|4711/);
    await press(page, 'Delete audit');
    await press(page, 'Delete audit', 'dialog');
    await expect.poll(() => extension.everythingStored()).not.toContain('/gone');
  });

  test('asks without my login first, and never calls what it brings indexable', async () => {
    const site = await serve(RULES, {
      '/': html('', { 'set-cookie': 'id=1' }),
      '/pricing': (request, response) =>
        (request.headers.cookie ? html('') : reply(401))(request, response),
    });
    await extension.openTab(site.url('/'));
    await extension.ask('setLogin', { origin: site.origin, incognito: false, isOn: true });
    const page = await auditList(extension, site, ['/open', '/pricing']);
    await expectText(page, URL_TABLE, 'needs login');
    await expectText(page, `${SHOWN} .filters`, 'All 2 Indexable 1');
    const cookies = (path) => site.requestsFor(path).map(({ headers }) => headers.cookie);
    expect([cookies('/open').filter(Boolean), cookies('/pricing')]).toEqual([
      [],
      [undefined, 'id=1'],
    ]);
    expect(site.requestsFor('/open')[0].headers['user-agent']).toContain('RobotsLens');
  });

  test("a folder's cause is on screen while most of it is still to come, and spares the site's report", async () => {
    const site = await siteListing(['/']);
    const whole = await openAudit(extension, site);
    await startAudit(whole);
    await auditEnded(whole);
    await whole.close();

    const paths = ['/docs/', ...numbered(40, '/docs')];
    const late = held(NOINDEX);
    site.requests.length = 0;
    site.routes['/docs/sitemap.xml'] = urlset(...paths.map(site.url));
    for (const path of paths)
      site.routes[path] = (request, response) =>
        (site.requests.length > 25 ? late : NOINDEX)(request, response);
    const page = await openAudit(extension, { origin: site.url('/docs/') });
    await startAudit(page);
    await expectText(page, '.lead', 'Every page that we checked says noindex');
    late.release();
    await auditEnded(page);
    await expectText(page, '[data-problem=site-noindex] .symptoms', '(41 URLs)');
    await expectText(page, URL_TABLE, 'Search Console: likely “Excluded by noindex tag”');
    expect(await page.$('[data-problem=listed-noindex]')).toBeNull();
    if (browser === 'chromium') await expectAccessible(page);
    await page.close();

    const again = await openAudit(extension, site);
    await startAudit(again);
    await expectText(again, '.document', 'no change');
    const popup = await (await extension.openTab(site.url('/docs/1'))).popup();
    await press(popup, 'This page', '.fold >');
    await expectText(popup, '.facts', 'Search Console likely “Excluded by noindex tag”');
  });

  test('rows come as it runs; it survives a closed tab, and Cancel spares the last whole report', async () => {
    const paths = Array.from({ length: 12 }, (_, n) => `/${n}`);
    const site = await siteListing(['/', '/gone', ...paths]);
    const first = await openAudit(extension, site);
    await startAudit(first);
    await auditEnded(first);

    const slow = held(html('<title>Page</title>'));
    site.routes['/5'] = slow;
    site.requests.length = 0;
    await (await first.$('[aria-label="User-Agent to send"]')).select('crawler');
    await startAudit(first, 'Audit again');
    await expectText(first, '.job', '13 of 14');
    await expectText(first, '.document', 'the 13 URLs that we checked');
    await expectText(first, '[data-problem=listed-broken]', '/gone');
    await first.close();

    const second = await openAudit(extension, site);
    await expectText(second, '.unfinished', '13 of 14 pages');
    await startAudit(second, 'Go on');
    await until(() => site.requestsFor('/5').length === 2);
    await press(second, 'Cancel');
    await expectText(second, '.lead', 'This audit is unfinished: 13 of 14 pages');
    await press(second, 'Show the last whole report');
    await expectText(second, '.document', 'the 14 URLs that we checked');
    expect(site.requestsFor('/gone').map(({ headers }) => headers['user-agent'])).toEqual([
      expect.stringContaining('Googlebot'),
    ]);

    slow.release();
    await startAudit(second, 'Go on');
    await expectText(second, '.document', 'no change');
  });
});

describe('in chromium', () => {
  const extension = useExtension();

  async function auditFromPopup(url) {
    // This audit runs at the usual rate, where each further crawler is half a second.
    await extension.setSettings({ shownCrawlers: ['Googlebot'] });
    await press(await (await extension.openTab(url)).popup(), 'Audit', 'footer');
    const target = await extension.browser.waitForTarget((each) => each.url().endsWith('#report'));
    return target.page();
  }

  test("from the popup, it takes the page's folder where the root has no page", async () => {
    const site = await serve(RULES, { '/': reply(404) });
    site.routes['/project/sitemap.xml'] = urlset(site.url('/project/'), site.url('/project/a'));
    const page = await auditFromPopup(site.url('/project/a'));
    await expectText(page, '.document', 'No problem was found.');
  });

  test('one press in the popup starts it, and a reload does not', async () => {
    const site = await siteListing(['/']);
    const page = await auditFromPopup(site.url('/'));
    await expectText(page, '.document', 'No problem was found.');
    await page.reload();
    await expectText(page, SHOWN, 'Audit again');
    expect(site.requestsFor('/sitemap.xml')).toHaveLength(1);
  });

  test('a report without an answer leaves the last good one, also for an address that led to the site', async () => {
    const site = await siteListing(['/', '/noindex']);
    const away = (request, response) => redirect(site.url(request.url), 301)(request, response);
    const old = await serve(away, { '*': away });
    const page = await openAudit(extension, old);
    await startAudit(page);
    await expectText(page, '.document', 'Found 1 error.');
    await auditEnded(page);

    Object.assign(old.routes, { '/robots.txt': hangUp, '*': hangUp });
    await startAudit(page, 'Audit again');
    await expectText(page, `${SHOWN} [role=alert]`, 'gave no answer');
    await expectText(page, '[data-problem=listed-noindex]', '/noindex');
    await page.reload();
    await expectText(page, '[data-problem=listed-noindex]', '/noindex');
  });

  test("an audit of a list is compared with the list's last, and spares the site's report", async () => {
    const site = await siteListing(['/', '/gone']);
    const page = await openAudit(extension, site);
    await startAudit(page);
    await auditEnded(page);
    await pasteUrls(page, '/noindex');
    await startAudit(page, 'Audit again');
    await expectText(page, '[data-problem=not-indexable]', '/noindex');
    await auditEnded(page);
    site.routes['/noindex'] = html('<title>Page</title>');
    await startAudit(page, 'Audit again');
    await expectText(page, '.lead', 'UTC: 1 problem fixed on 1 URL. No problem');
    await auditEnded(page);
    await press(page, 'Show the last whole report');
    await expectText(page, '[data-problem=listed-broken]', '/gone');
  });

  test("the table's verdicts go by the file that the audit read", async () => {
    const site = await siteListing(['/', '/a']);
    const page = await openAudit(extension, site);
    await expectText(page, 'nav', 'Live file');
    site.routes['/robots.txt'] += 'Disallow: /a\n';
    await startAudit(page);
    await expectText(page, URL_TABLE, 'Blocked by line 6, Disallow: /a');
  });

  test('Pause holds the requests back', async () => {
    const site = await siteListing(['/a', '/b']);
    const sitemap = site.routes['/sitemap.xml'];
    const slow = held((_request, response) => response.end(sitemap));
    site.routes['/sitemap.xml'] = slow;
    const page = await openAudit(extension, site);
    await startAudit(page);
    await until(() => site.requestsFor('/sitemap.xml').length);
    await press(page, 'Pause');
    await expectText(page, '.job', 'Paused');
    slow.release();
    await expectText(page, '.job', 'Paused: Fetching pages, 0 of 3');
    expect(site.requestsFor('/a')).toEqual([]);
    await press(page, 'Go on');
    await expectText(page, '.document', 'No problem was found.');
  });

  test('shows a Retry-After, and keeps it through a closed tab', async () => {
    const site = await serve(RULES, { '/a': reply(429, '', { 'retry-after': '100' }) });
    const first = await auditList(extension, site, ['/a']);
    await expectText(first, '.job', 'seconds, as the site asks');
    await expect.poll(() => extension.everythingStored()).toContain('heldUntil');
    await first.close();
    const second = await openWorkbench(extension, site, '#inspect');
    await press(second, 'Go on');
    await expectText(second, '.job', 'seconds, as the site asks');
    expect(site.requestsFor('/a')).toHaveLength(1);
  });

  test('prints the report alone, and fits a window of 500 px', async () => {
    const page = await openAudit(extension, await siteListing(['/', '/noindex', '/astray']));
    await startAudit(page);
    await auditEnded(page);
    await expectRows(page, '/noindex /astray /');
    await page.setViewport({ width: 500, height: 800 });
    const tooWide = await page.$$eval('html, .table-scroll', (all) =>
      all.filter((each) => each.scrollWidth > each.clientWidth),
    );
    expect(tooWide).toEqual([]);
    await expectAccessible(page);

    await page.evaluate(
      () => void Object.assign(window, { print: () => (document.title = 'Printed') }),
    );
    await press(page, 'Download');
    await press(page, 'PDF');
    expect(await page.title()).toBe('Printed');
    await page.emulateMediaType('print');
    expect(await textOf(page)).toBe(await textOf(page, '.document'));
  });

  test('every released address lands on what it showed, under one of four views', async () => {
    const page = await openWorkbench(extension, await serve());
    expect(await textOf(page, 'nav.views a')).toBe('Audit File Crawlers Changes');
    const addresses = {
      urls: ['Audit', 'Use these'],
      crawlers: ['Crawlers', 'Who may come'],
      sitemaps: ['Audit', 'Read sitemaps'],
      history: ['Changes', 'History'],
      inspect: ['Audit', 'Start the audit'],
      editor: ['File', 'Draft'],
      audit: ['Audit', 'Record visits'],
      watched: ['Changes', 'Watched sites'],
      pages: ['Audit', 'Read sitemaps'],
      'ai-policy': ['File', 'AI training'],
      report: ['Audit', 'Start the audit'],
      file: ['File', 'Draft'],
      changes: ['Changes', 'History'],
    };
    for (const [key, [view, text]] of Object.entries(addresses)) {
      await page.evaluate((hash) => Object.assign(location, { hash }) && 0, key);
      await expectText(page, SHOWN, text);
      expect(await textOf(page, 'nav.views [aria-current]')).toBe(view);
    }
  });
});
