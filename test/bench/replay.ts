import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { clockTime } from '../../demo/access-log';
import { installOnDebian } from '../../scripts/programs';
import { buildAll } from '../support/build';
import { agentOf } from '../support/logs';
import { benchFile, measureRun } from './command-line';
import { inTurns, median, report, sideBySide, timed } from './measure';

const CRAWLERS = [
  'Googlebot',
  'Googlebot',
  'bingbot',
  'GPTBot',
  'ClaudeBot',
  'AhrefsBot',
  'Amazonbot',
  'Applebot',
  'YandexBot',
  'NewBot',
];
const FOLDERS = [
  'shop',
  'blog',
  'help',
  'search',
  'private',
  'images',
  'tag',
  'account',
  'de',
  'news',
];
const ROBOTS = `User-agent: *\nCrawl-delay: 5\n${[
  ...['/search/', '/private/', '/account/', '/*?sort=', '/*&filter=', '/*.pdf$'],
  ...Array.from({ length: 24 }, (_, n) => `/${FOLDERS[n % 10]}/item-${n * 4}$`),
]
  .map((pattern) => `Disallow: ${pattern}`)
  .join('\n')}\n\nUser-agent: GPTBot\nDisallow: /\n`;

const WRAPPERS = {
  syslog: (line, time) => `${time} web-1 nginx[812]: ${line}`,
  'Docker JSON': (line, time) => `${JSON.stringify({ log: line, stream: 'stdout', time })}\n`,
};

/**
 * Thirty days, 2,000 browsers, and a third of the lines from crawlers. Each folder has `items` pages.
 * The browsers are Chrome, whose User-Agent is the quickest to pass over.
 */
function writeLog(lines, items, wrapper = 'none') {
  const file = benchFile(`access-${lines}-${items}-${wrapper}.log`, '');
  let seed = 1;
  function random(below) {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  }
  for (let done = 0; done < lines; done += 10_000) {
    const batch = Array.from({ length: 10_000 }, (_, n) => {
      const time = Date.UTC(2026, 2) + ((done + n) / lines) * 30 * 86_400_000;
      const agent =
        n % 3 === 0
          ? agentOf(CRAWLERS[random(10)])
          : agentOf('visitor').replace('140.0.0.0', `140.0.${random(2000)}.0`);
      const query = ['', '', '', `?page=${random(50)}`, `?sort=price&filter=${random(99)}`][
        random(5)
      ];
      const path = `/${FOLDERS[random(10)]}/item-${random(items)}${query}`;
      const status = [200, 200, 200, 200, 200, 200, 301, 304, 404, 403][random(10)];
      const line = `198.51.${random(250)}.${random(250)} - - [${clockTime(time)}] "GET ${path} HTTP/1.1" ${status} ${random(90_000)} "https://shop.test/" "${agent}"\n`;
      return WRAPPERS[wrapper]?.(line, new Date(time).toISOString()) ?? line;
    });
    appendFileSync(file, batch.join(''));
  }
  return file;
}

export async function benchReplay() {
  buildAll();
  if (spawnSync('analog', ['-version']).error) installOnDebian(['analog']);
  // analog slows down with each distinct path, so it is given few. We are scaled on many.
  const [small, varied, large] = [writeLog(1e6, 100), writeLog(1e6, 1e6), writeLog(1e7, 1e6)];
  const ours = (log) => measureRun(['replay', benchFile('robots.txt', ROBOTS), log, '--json']);
  const settings = benchFile(
    'analog.cfg',
    `LOGFORMAT COMBINED\nLOGFILE ${process.cwd()}/${small}\nOUTFILE stdout\nALL OFF\nGENERAL ON\nBROWSERREP ON\nDIRECTORY ON\nSTATUS ON\n`,
  );
  function analog() {
    const { stdout, error } = spawnSync('analog', ['-G', `+g${settings}`], { encoding: 'utf8' });
    if (error || !stdout.includes('Browser Report'))
      throw new Error("This part needs Debian's analog.");
  }
  const times = await sideBySide([async () => (await ours(small)).ms, () => timed(analog)], {
    rounds: 9,
  });
  report('replay of 1,000,000 lines, beside analog', times, { atMost: 0.45 });
  for (const wrapper of Object.keys(WRAPPERS)) {
    const wrapped = writeLog(1e6, 100, wrapper);
    const both = [wrapped, small].map((log) => async () => (await ours(log)).ms);
    report(`the same in ${wrapper}, beside plain`, await sideBySide(both, { rounds: 7 }), {
      atMost: 2,
    });
  }
  const runs = await inTurns([() => ours(large), () => ours(varied)], { rounds: 3, warmUp: 0 });
  const scaled = runs.map((each) => median(each.map(({ ms }) => ms)));
  const megabytes = Math.max(...runs[0].map((run) => run.megabytes));
  report('10,000,000 lines beside 1,000,000: time', scaled, { atMost: 11 });
  report('10,000,000 lines: peak memory, beside the limit', [megabytes, 250], {
    atMost: 1,
    unit: 'MB',
  });
  rmSync(large);
}
