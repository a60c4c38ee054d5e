import { CATALOGUE, crawlerFor } from '../../crawlers';
import { type Located, readRecords } from '../../robots';
import {
  AI_PURPOSES,
  type AiPurpose,
  ANSWERS,
  type StatedPreference,
} from '../../robots/ai-policy/preference';
import { parsedFile } from '../../robots/parsed-file';
import { hasVerdict } from '../../site/standing';
import { ownFacts, verdictsFor } from '../build-report';
import type { PageVerdict, ReportInput } from '../report';
import { tagPreferences } from './tag-preferences';
import { filePreferences, headerPreferences } from './usage-preferences';

const AI_CRAWLERS = CATALOGUE.filter(({ isAi, isMajor }) => isAi && isMajor);

export interface AiPolicy {
  /** One plain sentence for each of training, AI search and user-triggered fetches. */
  summary: string[];
  /** Empty when robots.txt gave no answer. */
  verdicts: PageVerdict[];
  preferences: StatedPreference[];
  licenses: Located<string>[];
}

const WORDING: Record<AiPurpose, { subject: string; members: string; uses?: RegExp }> = {
  'ai-training': { subject: 'AI training is', members: 'crawlers', uses: /training$|mining/ },
  'ai-search': { subject: 'AI search is', members: 'crawlers', uses: new RegExp(ANSWERS) },
  'user-triggered': { subject: 'User-triggered fetches are', members: 'fetchers' },
};

export function buildAiPolicy(input: Omit<ReportInput, 'settings'>): AiPolicy {
  const { record, url } = input;
  const page = ownFacts(input.page ?? {});
  const { robots } = parsedFile(record.copy?.body ?? new Uint8Array());
  const isKnown = AI_CRAWLERS.every((crawler) => hasVerdict(record, crawler));
  const verdicts = isKnown ? verdictsFor(input, AI_CRAWLERS) : [];
  const preferences = [
    ...filePreferences(robots, url),
    ...headerPreferences(page.response?.headers),
    ...tagPreferences(page),
  ];
  return {
    summary: AI_PURPOSES.map((purpose) => summarise(purpose, verdicts, preferences)),
    verdicts,
    preferences,
    licenses: readRecords(robots).licenses,
  };
}

function summarise(
  purpose: AiPurpose,
  all: PageVerdict[],
  preferences: StatedPreference[],
): string {
  const { subject, members, uses } = WORDING[purpose];
  const verdicts = all.filter((verdict) => verdict.purpose === purpose);
  const blocked = verdicts.filter(({ allowed }) => !allowed);
  const heedless = blocked.filter(({ token }) => crawlerFor(token).ignoresRobots !== 'no').length;
  const major = `${verdicts.length} major ${members}`;
  const access =
    verdicts.length === 0
      ? 'not known to be allowed or blocked, as robots.txt gave no answer'
      : blocked.length === 0
        ? `open to all ${major}`
        : `blocked for ${blocked.length === verdicts.length ? 'all' : `${blocked.length} of`} ${major}`;
  // Where statements differ, the stricter counts.
  const refusals = preferences.filter(({ use, answer }) => uses?.test(use) && answer === 'no');
  const remarks = [
    heedless > 0 && `${heedless} of those may ignore that`,
    purpose === 'ai-search' &&
      verdicts.some(({ status }) => status === 'noindex') &&
      'the page says noindex',
    refusals.length > 0 &&
      `the site asks ${refusals.every(({ isNarrow }) => isNarrow) ? 'some operators ' : ''}not to use this page for it`,
  ].filter(Boolean);
  return `${[`${subject} ${access}`, ...remarks].join('; ')}.`;
}
