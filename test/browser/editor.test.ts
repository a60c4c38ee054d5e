import { describe, expect, test } from 'vitest';
import { FILE_STATES } from '../../demo/file-states';
import { reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { upload } from '../support/files';
import { expectBadge, RULES, serve, useExtension } from '../support/fixtures';
import { fill, press, textOf } from '../support/page';
import {
  chooseDownload,
  draftText,
  expectDraft,
  openWorkbench,
  show,
  typeAtEnd,
} from '../support/workbench';

const TESTER = '[aria-label^="Path or URL"]';

describe.each(['chromium', 'firefox'])('the editor in %s', (name) => {
  const extension = useExtension(name);

  test('marks findings and the deciding line, fixes with a click, and leaves the badge alone', async () => {
    const site = await serve();
    const tab = await extension.openTab(site.url('/new'));
    const page = await openWorkbench(extension, site);
    await expectDraft(page, RULES);
    await typeAtEnd(page, 'Disalow: /new');
    await expectText(page, '.cm-lintRange-warning', 'Disalow');
    await fill(page, TESTER, '/new/page');
    await expectText(page, '.cm-deciding.bad', 'Disalow: /new');
    await press(page, 'Fix 1 line');
    await expectDraft(page, `${RULES}Disallow: /new`);
    await expectText(page, 'main', 'Nothing is wrong');
    await tab.page.reload();
    await expectBadge(tab, 'OK');
  });

  test('two tabs follow each other', async () => {
    const site = await serve();
    const [first, second] = [
      await openWorkbench(extension, site),
      await openWorkbench(extension, site),
    ];
    await typeAtEnd(first, '# one');
    await second.bringToFront();
    await expectDraft(second, `${RULES}# one`);
    await typeAtEnd(second, ' two');
    await first.bringToFront();
    await expectDraft(first, `${RULES}# one two`);
  });

  test('an AI policy is written into the draft, and the Crawlers view shows its effect', async () => {
    const page = await openWorkbench(
      extension,
      await serve(`${RULES}User-agent: Nobody\nDisallow:`),
    );
    await press(page, 'Block', '[aria-label="AI training"]');
    await expectText(page, '.policy-step', "out of Gemini's answers");
    expect(await page.$$('[name=gemini]:checked, #ai-policy .primary:enabled')).toEqual([]);
    await press(page, 'No, keep');
    await press(page, 'Names, exceptions');
    await press(page, 'CCBot', '.policy-step');
    await press(page, 'Write into the draft');
    await expectText(page, '.cm-changed', 'User-agent: GPTBot');
    expect(await draftText(page)).not.toContain('CCBot');
    await press(page, 'Undo');
    await expectDraft(page, `${RULES}User-agent: Nobody\nDisallow:`);
    await press(page, 'Write into the draft');
    await expectText(page, '[aria-label="AI policy"]', 'Written into the draft');
    if (name === 'chromium') await expectAccessible(page);
    await show(page, 'Crawlers');
    await expectText(page, 'tbody', '* Every crawler without a group of its own part of the site');
    await expectText(page, 'tbody', 'Nobody Not a name that we know all of the site');
    await expectText(page, 'tbody', 'GPTBot, run by OpenAI AI training none of the site');
    if (name === 'chromium') await expectAccessible(page);
  });
});

describe('the editor', () => {
  const extension = useExtension();

  test('warns before an AI policy replaces a file that was refused', async () => {
    const page = await openWorkbench(extension, await serve(reply(403)), '#ai-policy');
    await press(page, 'Block', '[aria-label="AI training"]');
    await press(page, 'Yes, block both');
    await press(page, 'Write into the draft');
    await expectText(page, '#ai-policy', 'Written into the draft');
    expect(await textOf(page, '#ai-policy')).toMatch(
      /Publishing it would drop them(?!.*Download it)/,
    );
  });

  test('opens from the popup', async () => {
    const site = await serve();
    await press(await (await extension.openTab(site.url('/'))).popup(), 'Workbench');
    const target = await extension.browser.waitForTarget((each) =>
      each.url().includes('/workbench.html?site='),
    );
    await expectDraft(await target.page(), RULES);
  });

  test('on its own, opens a file without losing the draft, and downloads text and table', async () => {
    const page = await openWorkbench(extension);
    await typeAtEnd(page, '# mine');
    await upload(page, 'robots.txt', Buffer.from('\ufeffUser-agent: *\r\nDisallow: /é', 'utf16le'));
    await expectDraft(page, 'User-agent: *\nDisallow: /é');
    await expectText(page, '[role=status]', 'read as utf-16le');
    expect(await chooseDownload(page, 'robots.txt')).toEqual({
      name: 'robots.txt',
      text: 'User-agent: *\nDisallow: /é',
    });
    expect((await chooseDownload(page, 'Its lines')).text).toContain('2,"*","Disallow","/é"');
    await press(page, 'Switch to it');
    await expectDraft(page, '# mine');
  });

  test('offers a fix inline on F8, and discards a draft', async () => {
    const file = 'User-agent: *\nDisallow /a';
    const page = await openWorkbench(extension, await serve(file));
    await page.waitForSelector('.cm-lintRange');
    await page.focus('.cm-content');
    await page.keyboard.press('F8');
    await press(page, 'Action: Fix', '.cm-tooltip');
    await expectDraft(page, 'User-agent: *\nDisallow: /a');
    await press(page, 'Discard');
    await press(page, 'Discard', 'dialog');
    await expectDraft(page, file);
  });

  test('shows where other libraries differ, and the popup notes it for an own crawler', async () => {
    await extension.setSettings({ customCrawlers: ['MyBot'], shownCrawlers: ['MyBot'] });
    const site = await serve(
      'User-agent: *\nCrawl-delay: 2\nRequest-rate: 3/20\nDisallow: /\nAllow: /brian/',
    );
    const page = await openWorkbench(extension, site);
    await fill(page, TESTER, '/brian/');
    await expectText(
      page,
      '.readers',
      'Python 3.11 urllib.robotparser Blocked line 4 · delay 2 s · 3 per 20 s It takes the first rule',
    );
    expect(await textOf(page, '.readers')).not.toContain('robots-parser');
    await expectAccessible(page);
    await fill(page, TESTER, 'https://other.test/');
    await expectText(page, 'main', 'does not govern https://other.test');
    await expectText(
      await (await extension.openTab(site.url('/brian/'))).popup(),
      '.folded',
      'would refuse MyBot',
    );
  });

  test('edits a 500 KiB file, drawing only what is in view', async () => {
    const page = await openWorkbench(extension, await serve('', FILE_STATES.truncated[2]));
    await fill(page, TESTER, '/archive/15000/');
    await expectText(page, '.cm-deciding', 'Disallow: /archive/15000/');
    await (await page.$('.cm-deciding')).click();
    await page.keyboard.type('x');
    await expectText(page, 'main', 'Allowed for Googlebot by the draft');
    expect((await draftText(page)).split('\n').length).toBeLessThan(300);
  });
});
