import type { Crawler } from '../../crawlers';
import { selectGroup } from '../../robots';
import { parsedFile } from '../../robots/parsed-file';
import { accessOf } from '../../robots/reach';
import type { Standing } from '../../site/standing';
import { listNames } from '../../text/format';
import type { WatchState } from './observe';

export interface Health {
  level: 'good' | 'warn' | 'bad' | 'neutral';
  label: string;
  detail?: string;
}

const STANDINGS: Record<Standing, Health> = {
  'has-rules': { level: 'good', label: 'serves its file' },
  'no-file': { level: 'neutral', label: 'has no file', detail: 'Everything is allowed.' },
  refused: { level: 'warn', label: 'refuses us', detail: 'HTTP 403, so its rules are unknown.' },
  login: { level: 'warn', label: 'behind a login', detail: 'Crawlers get no rules.' },
  page: {
    level: 'warn',
    label: 'serves a web page',
    detail: 'It stands in the place of robots.txt.',
  },
  challenged: { level: 'bad', label: 'failing' },
  failing: { level: 'bad', label: 'failing' },
  unreachable: { level: 'bad', label: 'failing' },
};

/** How a watched site stands for the chosen crawlers, of which the primary one comes first. */
export function healthOf(state: WatchState | undefined, crawlers: readonly Crawler[]): Health {
  if (!state) return { level: 'neutral', label: 'not checked yet' };
  const { failing, standing = 'has-rules', baseline } = state;
  if (failing)
    return {
      ...(failing.count > 0 ? STANDINGS.failing : { level: 'neutral', label: 'unknown' }),
      detail: failing.sentence,
    };
  const robots = standing === 'has-rules' && baseline && parsedFile(baseline.body).robots;
  const shutOut = robots
    ? crawlers.filter(({ chain }) => accessOf(selectGroup(robots, chain)) === 'none')
    : [];
  if (shutOut.length === 0) return STANDINGS[standing];
  // Keeping AI crawlers out is often meant.
  const isGrave = shutOut.some((crawler) => !crawler.isAi || crawler === crawlers[0]);
  return {
    level: isGrave ? 'bad' : 'warn',
    label: isGrave ? 'blocks crawlers' : 'blocks AI crawlers',
    detail: `The whole site is blocked for ${listNames(shutOut.map(({ token }) => token))}.`,
  };
}
