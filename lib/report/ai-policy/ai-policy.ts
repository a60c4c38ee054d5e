import { crawlerFor, wholeCatalogue } from '../../crawlers';
import { ownFacts } from '../../page/facts';
import { headerLinks } from '../../page/read-headers';
import { RSL_TYPE } from '../../page/read-tag';
import { readRecords, selectGroup } from '../../robots';
import { AI_PURPOSES, type AiPurpose, ANSWERS } from '../../robots/ai-policy/preference';
import { accessOf } from '../../robots/reach';
import { robotsOf } from '../../site/record';
import { hasVerdict } from '../../site/standing';
import { listNames, sentences } from '../../text/format';
import { verdictsFor } from '../build-report';
import type { PageInput, PageVerdict } from '../report';
import { preferencesOn } from './stated-preferences';

const AI_CRAWLERS = wholeCatalogue().filter(({ isAi, isMajor }) => isAi && isMajor);

const WORDING: Record<AiPurpose, { subject: string; members: string; uses?: RegExp }> = {
  'ai-training': { subject: 'AI training', members: 'crawlers', uses: /training$|mining/ },
  'ai-search': { subject: 'AI search', members: 'crawlers', uses: new RegExp(ANSWERS) },
  'user-triggered': { subject: 'User-triggered fetches', members: 'fetchers' },
};

/** `here` is what the sentences call the URL. */
export function buildAiPolicy(input: PageInput, here = 'this URL') {
  const { record, url, now } = input;
  const page = ownFacts(input.page);
  const robots = robotsOf(record);
  const isKnown = AI_CRAWLERS.every((crawler) => hasVerdict(record, crawler));
  const verdicts = isKnown ? verdictsFor(input, AI_CRAWLERS) : [];
  const preferences = preferencesOn(url, robots, page, now);
  const isShutOut = ({ token, allowed }: PageVerdict) =>
    !allowed && accessOf(selectGroup(robots, crawlerFor(token).chain)) === 'none';
  const training = verdicts.filter(({ purpose }) => purpose === 'ai-training');
  const kept = training.filter(({ allowed }) => !allowed);
  const extent = `${kept.length < training.length ? 'partly ' : ''}blocked${kept.every(isShutOut) ? '' : ' here'}`;

  function summarise(purpose: AiPurpose): string {
    const { subject, members, uses } = WORDING[purpose];
    const group = verdicts.filter((verdict) => verdict.purpose === purpose);
    const blocked = group.filter(({ allowed }) => !allowed);
    const heedless = blocked.flatMap(({ token }) =>
      crawlerFor(token).ignoresRobots === 'no' ? [] : token,
    );
    const major = `${group.length} major ${members}`;
    const everywhere = blocked.filter(isShutOut).length;
    const are = (amount: number) => `${amount === 1 ? 'is' : 'are'} blocked from`;
    const share = blocked.length === group.length ? 'all' : `${blocked.length} of the`;
    const access =
      blocked.length === 0
        ? `all ${major} may fetch ${here}`
        : `${share} ${major} ${are(blocked.length)} ${everywhere === blocked.length ? 'the whole site' : here}`;
    const isSearch = purpose === 'ai-search';
    // Where statements differ, the stricter counts.
    const refusals = preferences.filter(({ use, answer }) => uses?.test(use) && answer === 'no');
    return sentences([
      `${subject}: ${group.length > 0 ? access : 'not known, as robots.txt gave no answer'}.`,
      everywhere > 0 &&
        everywhere < blocked.length &&
        `Of those, ${everywhere} ${are(everywhere)} the whole site.`,
      heedless.length > 0 && `${listNames(heedless, 3)} may ignore robots.txt.`,
      isSearch && group.some(({ status }) => status === 'noindex') && 'The page says noindex.',
      isSearch &&
        blocked.length > 0 &&
        'AI Overviews, Copilot and Siri go by the search crawlers instead.',
      refusals.length > 0 &&
        `The site asks ${refusals.every(({ isNarrow }) => isNarrow) ? 'some operators ' : ''}not to use this page for it.`,
    ]).join(' ');
  }

  return {
    /** A few words on training. */
    gist: training.length === 0 ? '' : `AI training ${kept.length === 0 ? 'allowed here' : extent}`,
    /** A few plain sentences for each of training, AI search and user-triggered fetches. */
    summary: AI_PURPOSES.map(summarise),
    preferences,
    licenses: [
      ...readRecords(robots).licenses.map(({ value, line }) => ({ value, place: `line ${line}` })),
      ...headerLinks(page.response, 'license').flatMap(({ url: value, type = '' }) =>
        RSL_TYPE.test(type) ? { value, place: 'Link header' } : [],
      ),
      ...(page.head?.licenses ?? []).map((value) => ({ value, place: 'link element' })),
    ],
  };
}
