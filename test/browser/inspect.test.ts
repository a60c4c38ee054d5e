import { describe, expect, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { downloadFrom } from '../support/files';
import { RULES, serve, useExtension } from '../support/fixtures';
import { press } from '../support/page';
import { openWorkbench, SHOWN, startInspection } from '../support/workbench';

describe.each(['chromium', 'firefox'])('inspecting a list in %s', (name) => {
  const extension = useExtension(name);

  test('tells what is wrong with listed pages, and which visited pages are not listed', async () => {
    const site = await serve(RULES, {
      '/hidden': html('', { 'x-robots-tag': 'noindex' }),
      '/copy': html('<link rel=canonical href=/>'),
      '/old': redirect('/'),
      '/gone': reply(404),
    });
    site.routes['/sitemap.xml'] = ['/', '/hidden', '/copy', '/old', '/gone', '/private']
      .map(site.url)
      .join('\n');
    await extension.ask('setAuditing', { origin: site.origin, isOn: true });
    await extension.openTab(site.url('/unlisted'));
    await expect
      .poll(() => extension.readStore('audit-log', 'pages'))
      .toMatchObject([{ indexable: 'yes' }]);

    const page = await openWorkbench(extension, site, '#sitemaps');
    await press(page, 'Read sitemaps');
    await press(page, 'Inspect them');
    await press(page, 'Inspect 6 URLs');
    await expectText(
      page,
      `${SHOWN} .filters`,
      'All 6 Indexable 1 Redirected 1 Canonicalised 1 Noindex 1 Blocked 1 Broken 1 Unknown 0 With findings 5',
    );
    await expectText(page, `${SHOWN} [aria-label="Indexable but not listed"]`, '/unlisted');
    expect(site.requestsFor('/private')).toEqual([]);
    if (name === 'firefox') return;
    await expectAccessible(page);
    expect((await downloadFrom(page, 'Export CSV', SHOWN)).text).toContain('redirects_to');
    await press(page, 'Clear results');
    await press(page, 'Clear results', 'dialog');
    await expect.poll(() => extension.readStore('inspections', 'pages')).toEqual([]);
  });

  test('asks without my login first, and never calls what it brings indexable', async () => {
    const mine = (handler) => (request, response) =>
      (request.headers.cookie ? handler : reply(401))(request, response);
    const site = await serve(RULES, {
      '/': html('', { 'set-cookie': 'id=1' }),
      '/pricing': mine(html('')),
    });
    await extension.openTab(site.url('/'));
    await extension.ask('setLogin', { origin: site.origin, incognito: false, isOn: true });
    const page = await startInspection(extension, site, ['/open', '/pricing']);
    await expectText(page, `${SHOWN} tbody`, 'needs login');
    await expectText(page, `${SHOWN} .filters`, 'All 2 Indexable 1');
    const cookies = (path) => site.requestsFor(path).map(({ headers }) => headers.cookie);
    expect([cookies('/open'), cookies('/pricing')]).toEqual([[undefined], [undefined, 'id=1']]);
    expect(site.requestsFor('/open')[0].headers['user-agent']).toContain('RobotsLens');
  });
});

describe('inspecting a list', () => {
  const extension = useExtension();

  test('shows a Retry-After, and keeps it through Pause, a closed tab and Go on', async () => {
    const site = await serve(RULES, { '*': reply(429, '', { 'retry-after': '100' }) });
    const first = await startInspection(extension, site, ['/a']);
    await expectText(first, `${SHOWN} .job`, 'seconds, as the site asks');
    await press(first, 'Pause');
    await expectText(first, `${SHOWN} .job`, 'paused');
    await first.close();
    const second = await openWorkbench(extension, site, '#inspect');
    await press(second, 'Go on');
    await expectText(second, `${SHOWN} .job`, 'seconds, as the site asks');
    expect(site.requestsFor('/a')).toHaveLength(1);
  });

  test('pauses, survives a closed tab, goes on, and can be cancelled', async () => {
    const site = await serve();
    const paths = Array.from({ length: 60 }, (_, n) => `/${n}`);
    const saved = async () => (await extension.readStore('inspections', 'pages')).length;
    const first = await startInspection(extension, site, paths);
    await expectText(first, `${SHOWN} .job`, 's left');
    await press(first, 'Pause');
    await expectText(first, `${SHOWN} .job`, 'paused');
    await first.close();

    const done = await saved();
    const second = await openWorkbench(extension, site, '#inspect');
    await expectText(second, '.job', `${done} of 60, paused`);
    await press(second, 'Go on');
    await expect.poll(saved).toBeGreaterThan(done);
    await press(second, 'Cancel');
    await expect.poll(() => second.$('.job')).toBeNull();
    expect(await saved()).toBeLessThan(60);
    expect(Math.max(...paths.map((path) => site.requestsFor(path).length))).toBe(1);
  });
});
