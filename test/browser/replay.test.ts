import { describe, expect, test } from 'vitest';
import { expectAccessible, expectText } from '../support/expect-page';
import { upload } from '../support/files';
import { useExtension } from '../support/fixtures';
import { logLine } from '../support/logs';
import { press } from '../support/page';
import { siteListing } from '../support/reported-site';
import {
  auditEnded,
  chooseDownload,
  openWorkbench,
  SHOWN,
  show,
  startAudit,
  typeAtEnd,
} from '../support/workbench';

const LOG = [
  logLine('GPTBot', '/private/a'),
  logLine('GPTBot', '/blog/a', { bytes: 2048 }),
  logLine('visitor', '/blog/secret', { address: '198.51.100.77' }),
].join('');

describe.each(['chromium', 'firefox'])('in %s', (browser) => {
  const extension = useExtension(browser);

  test('a log is replayed, follows the draft and joins the report, and is never stored', async () => {
    const site = await siteListing(['/']);
    await extension.setSettings({ excludedSites: ['openai.com'] });
    const page = await openWorkbench(extension, site, '#crawlers');
    await upload(page, 'notes.txt', 'Hello', SHOWN);
    await expectText(page, SHOWN, 'notes.txt: It is not a log');
    await upload(page, 'access.log', LOG, SHOWN);
    await expectText(page, '.log-summary', 'GPTBot made 1 forbidden request, against line 4.');
    await press(page, 'GPTBot', '.visit');
    await expectText(page, '.visit-details', '1 by line 4, Disallow: /private');
    await press(page, 'Confirm addresses');
    await expectText(page, '.visit-details', 'Not checked: https://openai.com/gptbot.json');
    if (browser === 'chromium') await expectAccessible(page);

    await show(page, 'File');
    await typeAtEnd(page, 'Disallow: /blog');
    await expectText(page, SHOWN, 'The draft would stop 1 request (2 KiB).');
    await show(page, 'Crawlers');
    const { text } = await chooseDownload(page, 'JSON');
    expect(JSON.parse(text).crawlers).toMatchObject([
      { token: 'GPTBot', forbidden: 1, stoppedByDraft: 1 },
    ]);
    expect(text).not.toMatch(/secret|198\.51|192\.0\.2/);

    await show(page, 'Audit');
    await startAudit(page);
    await expectText(
      page,
      '.document',
      'Who came GPTBot made 1 forbidden request, against line 4. 1 crawler made 2 of 3 requests',
    );
    await auditEnded(page);
    const [kept] = await extension.readStore('audits', 'audits');
    expect([kept.version, kept.last.log]).toEqual([1, undefined]);
    expect(await extension.everythingStored()).not.toContain('forbidden request');
  });
});
