import { describe, expect, test } from 'vitest';
import { expectAccessible, expectText } from '../support/expect-page';
import { expectBadge, serve, useExtension } from '../support/fixtures';
import { press } from '../support/page';

describe('host permission in chromium', () => {
  const extension = useExtension();

  test('withdrawn, then granted again', async () => {
    const [site, later] = [await serve(), await serve()];
    const tab = await extension.openTab(site.url('/private'));
    await expectBadge(tab, 'NO');
    await extension.configure({ hostAccess: 'ON_CLICK' });
    await expectBadge(tab, '?');
    await tab.page.goto(later.url('/private'));
    const popup = await tab.popup();
    await expectText(popup, '.verdict', 'Grant access');
    await expectAccessible(popup);
    expect(later.fetches()).toBe(0);
    await extension.configure({ hostAccess: 'ON_ALL_SITES' });
    await expectBadge(tab, 'NO');
  });
});

describe('host permission in firefox', () => {
  const extension = useExtension('firefox');

  test('withdrawn, then granted with the button', async () => {
    const tab = await extension.openTab((await serve()).url('/private'));
    await expectBadge(tab, 'NO');
    await extension.call(() =>
      chrome.permissions.remove({ origins: ['http://*/*', 'https://*/*'] }),
    );
    await expectBadge(tab, '?');
    await press(await tab.popup(), 'Grant access');
    await expectBadge(tab, 'NO');
  });
});
