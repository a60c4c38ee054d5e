import { html, redirect, reply } from '../../demo/loopback-site';
import { press, textOf } from './page';
import { until } from './until';

const SITEMAPS = Array.from({ length: 9 }, (_, n) => `Sitemap: https://cdn.example.com/${n}.xml`);
const FILE = `User-agent: *\nCrawl-delay: 17\nDisalow: /\nAlow: /${'*'.repeat(90)}a\nAllow: /a\nUser-agent: GPTBot\nCrawl-delay: 17\nDisallow: /\n${SITEMAPS.join('\n')}`;
const ANSWERS = Object.entries({
  bingbot: html('', { 'x-robots-tag': 'noindex' }),
  SearchBot: reply(403),
  Perplexity: reply(500),
  '': html('<noscript><meta name=robots content=noindex></noscript>'),
});

/** A popup with everything to tell: notes, a hop, an alert, missed visits, and a check that parts the crawlers. */
export async function openCrowdedPopup(extension, { origin, routes }) {
  Object.assign(routes, {
    '/robots.txt': FILE,
    '/old': redirect('/a'),
    '/a': (request, response) =>
      ANSWERS.find(([name]) => request.headers['user-agent'].includes(name))[1](request, response),
  });
  const alert = { id: '1', origin, sentence: 'A long story. '.repeat(20), at: 1, isRead: false };
  await extension.call((stored) => chrome.storage.local.set(stored), {
    alerts: { version: 1, alerts: [alert] },
    audits: { version: 1, running: { [origin]: 1 }, missed: { visits: 1200, cause: 'limit' } },
  });
  const popup = await (await extension.openTab(`${origin}/old`)).popup();
  await press(popup, 'Check as');
  await until(async () => (await textOf(popup, '.check')).includes('Checked just now'));
  return popup;
}
