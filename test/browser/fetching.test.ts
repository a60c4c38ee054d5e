import { describe, expect, test } from 'vitest';
import { hangUp, html, redirect, reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, RULES, serve, useExtension } from '../support/fixtures';
import { press } from '../support/page';

function chainOf(length) {
  const hops = Array.from({ length: length - 1 }, (_, n) => [
    `/${n + 1}`,
    redirect(`/${n + 2}`, 302),
  ]);
  return serve(redirect('/1'), { ...Object.fromEntries(hops), [`/${length}`]: BLOCK_ALL });
}

describe.each(['chromium', 'firefox'])('fetching in %s', (name) => {
  const extension = useExtension(name);
  const ERR = name === 'firefox' ? 'Err' : 'ERR';

  test.each([
    ['404', reply(404, BLOCK_ALL), 'OK'],
    ['401, without a login dialog', reply(401, '', { 'www-authenticate': 'Basic' }), '?'],
    ['503 with rules in its body', reply(503, BLOCK_ALL), ERR],
    ['a challenge', html('', { 'cf-mitigated': 'challenge' }, 403), '?'],
    ['a dropped connection', hangUp, '?'],
    ['rules inside a web page', html(`<pre>\n${BLOCK_ALL}</pre>`), 'NO'],
  ])('%s', async (_name, robots, badge) => {
    await expectBadge(await extension.openTab((await serve(robots)).url('/')), badge);
  });

  test('a redirect to another origin governs the first, and no cookie is sent', async () => {
    const other = await serve(RULES, { '/rules': BLOCK_ALL });
    const page = html('', {
      'set-cookie': 'id=1',
      'content-security-policy': "connect-src 'none'",
    });
    const site = await serve(redirect(other.url('/rules')), { '/': page });
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, 'NO');
    await extension.ask('refresh', { origin: site.origin, incognito: false });
    await tab.page.goto(other.url('/'));
    await expectBadge(tab, 'OK');
    expect(other.requestsFor('/')[0].headers.cookie).toBe('id=1');
    const ours = [...site.requestsFor('/robots.txt'), ...other.requestsFor('/rules')];
    expect(ours.map((request) => request.headers.cookie)).toEqual(Array(4).fill(undefined));
  });

  test('Refresh bypasses the HTTP cache, and a failed one keeps the last good copy', async () => {
    const site = await serve(
      reply(200, RULES, { 'cache-control': 'max-age=86400', etag: '"same"' }),
    );
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, 'OK');
    const popup = await tab.popup();
    site.routes['/robots.txt'] = BLOCK_ALL;
    await press(popup, 'Refresh');
    await expectBadge(tab, 'NO');
    expect(site.requestsFor('/robots.txt')[1].headers['if-none-match']).toBeUndefined();

    site.routes['/robots.txt'] = hangUp;
    await press(popup, 'Refresh');
    await expectText(popup, '.verdict', 'Using the last good copy, fetched just now: Blocked');
    expect(await tab.badge()).toBe('NO');

    site.routes['/robots.txt'] = reply(500);
    await press(popup, 'Refresh');
    await expectBadge(tab, ERR);
    await expectText(popup, '.verdict', 'The last good copy, fetched just now: Blocked');
  });
});

describe('fetching', () => {
  const extension = useExtension();

  test('five redirects are followed and recorded; six count as no file', async () => {
    const tab = await extension.openTab((await chainOf(6)).url('/'));
    await expectBadge(tab, 'OK');
    const site = await chainOf(5);
    await tab.page.goto(site.url('/'));
    await expectBadge(tab, 'NO');
    const popup = await tab.popup();
    await expectText(popup, '.gist', '5 redirects');
    await press(popup, 'robots.txt');
    await expectText(popup, '.fold-body', `301 to ${site.url('/1')} 302 to ${site.url('/2')}`);
  });

  test.each([
    ['a 404', reply(404), 'OK'],
    ['a failure', reply(429, '', { 'retry-after': '600' }), 'ERR'],
  ])('%s is not asked for again', async (_name, robots, badge) => {
    const site = await serve(robots);
    for (const path of ['/a', '/b'])
      await expectBadge(await extension.openTab(site.url(path)), badge);
    expect(site.fetches()).toBe(1);
  });
});
