import { expect, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { RULES, serve } from '../support/fixtures';

const WITHOUT_GPTBOT = `${RULES}User-agent: GPTBot\nDisallow: /`;

test('says what changes, and exits 1 only when a verdict does', async () => {
  const { origin } = await serve();
  expect(await run(['diff', origin, '-'], WITHOUT_GPTBOT)).toEqual({
    code: 1,
    stderr: '',
    stdout:
      'GPTBot is newly blocked from the whole site\n  / becomes blocked: was no rule; now line 6, Disallow: /\n1 change of verdict.\n',
  });
  expect((await run(['diff', origin, '-', 'Googlebot'], WITHOUT_GPTBOT)).code).toBe(0);
  expect((await run(['diff', origin, '-'], `# note\n${RULES}Crawl-delay: 1`)).code).toBe(0);
  expect((await run(['diff', (await serve(reply(503))).origin, '-'], RULES)).code).toBe(2);
});

test('prints JSON', async () => {
  const { stdout } = await run(['diff', '-', tempFile('new.txt', WITHOUT_GPTBOT), '--json'], RULES);
  expect(JSON.parse(stdout)).toMatchObject({
    complete: true,
    changes: [{ crawlers: ['GPTBot'], example: '/', before: 'allowed', after: 'blocked' }],
  });
});

test("annotations name their line, and a site's text cannot become a command", async () => {
  const hostile = 'a%0A::stop-commands::x##[error]';
  const file = tempFile('a,b.txt', `User-agent: *\nDisallow: ${hostile}\nDisallow: /${hostile}`);
  const outputs = [
    await run(['lint', file, '--format', 'github']),
    await run(['diff', '-', file, '--format', 'github']),
    await run(
      ['sitemap', '-', '--robots', file, '--format', 'github'],
      `<sitemapindex><sitemap><loc>::${hostile}</loc></sitemap></sitemapindex>`,
    ),
  ];
  expect(outputs[0].stdout).toMatch(
    /^::error file=.*a%2Cb\.txt,line=2,title=pattern-start::A pattern/,
  );
  expect(outputs[1].stdout).toMatch(/^::error file=.*,line=3,title=newly blocked::Googlebot/);
  for (const { stdout, stderr } of outputs) {
    expect(stdout + stderr).not.toMatch(/##\[|^\s*::(?!error |warning |notice )/m);
    expect(stdout).not.toContain('a%0A');
  }
});
