import { CATALOGUE, type Purpose } from '../crawlers';
import { checkUrl, type Located, pathOf, type Robots, readRecords, selectGroup } from '../robots';
import { type Preference, parsePreferences, statedPreferences } from '../robots/usage';
import { type CrawlerVerdict, describeReason, judge, quoteRule } from './crawler-verdict';

const AI_PURPOSES: readonly Purpose[] = ['ai-training', 'ai-search', 'user-triggered'];
const AI_CRAWLERS = CATALOGUE.filter(({ purpose }) => AI_PURPOSES.includes(purpose));
const TRAINING_TOKEN = '__usage_ai-training';

/** A wish about how content is used. Unlike a crawl rule, it does not stop a fetch. */
export interface StatedPreference {
  source: 'Content-Signal' | 'Content-Usage' | typeof TRAINING_TOKEN;
  /** The standard behind it is still an Internet-Draft. */
  draft: boolean;
  use: string;
  answer: string;
  /** Where it stands, as in `line 3, group *`. */
  place: string;
}

export interface AiPolicy {
  verdicts: CrawlerVerdict[];
  preferences: StatedPreference[];
  licenses: Located<string>[];
}

const USES = {
  'Content-Signal': new Map([
    ['search', 'Search'],
    ['ai-input', 'AI answers'],
    ['ai-train', 'AI training'],
    ['use', 'Extent of use'],
  ]),
  'Content-Usage': new Map([
    ['search', 'Search'],
    ['ai-use', 'AI answers'],
    ['train-ai', 'AI training'],
    ['train-genai', 'Generative AI training'],
    ['bots', 'Automated processing'],
  ]),
};
const ANSWERS = {
  'Content-Signal': /^(?:yes|no|immediate|reference|full)$/,
  'Content-Usage': /^[yn]$/,
};

export function buildAiPolicy(
  robots: Robots,
  url: string,
  usageHeaders: readonly string[] = [],
): AiPolicy {
  const fromHeaders = known(
    'Content-Usage',
    usageHeaders.flatMap(parsePreferences),
    () => 'response header',
  );
  return {
    verdicts: AI_CRAWLERS.map((crawler) => judge(robots, url, crawler)),
    preferences: [...sharedTrainingToken(robots, url), ...fromGroups(robots, url), ...fromHeaders],
    licenses: readRecords(robots).licenses,
  };
}

/** `*` is left out of the chain on purpose: without its own group, a site has stated nothing. */
function sharedTrainingToken(robots: Robots, url: string): StatedPreference[] {
  const { group, allowed, rule, reason } = checkUrl(robots, url, [TRAINING_TOKEN]);
  if (!group) return [];
  const place = describeReason({ reason, rule: rule && quoteRule(rule) });
  return [
    {
      source: TRAINING_TOKEN,
      draft: true,
      use: 'AI training',
      answer: allowed ? 'yes' : 'no',
      place,
    },
  ];
}

/** The statements of `*`, and of each group that an AI crawler reads instead of it. */
function fromGroups(robots: Robots, url: string): StatedPreference[] {
  const chains = [['*'], ...AI_CRAWLERS.map(({ chain }) => chain)];
  const tokens = new Set(chains.flatMap((chain) => selectGroup(robots, chain)?.token ?? []));
  const byStatement = new Map<string, StatedPreference>();
  for (const token of tokens) {
    const { group, allowed } = checkUrl(robots, url, [token]);
    const read = (field: 'content-signal' | 'content-usage') =>
      statedPreferences(group, field, pathOf(url));
    const place = ({ line }: Preference) => `line ${line}`;
    // Content-Usage speaks only of what may be crawled.
    const usage = allowed ? known('Content-Usage', read('content-usage'), place) : [];
    for (const stated of [...known('Content-Signal', read('content-signal'), place), ...usage]) {
      const key = `${stated.place} ${stated.use}`;
      const before = byStatement.get(key)?.place;
      byStatement.set(key, {
        ...stated,
        place: before ? `${before}, ${token}` : `${stated.place}, group ${token}`,
      });
    }
  }
  return [...byStatement.values()];
}

/** Unknown keys and values are ignored, as both formats ask. */
function known(
  source: keyof typeof USES,
  preferences: Preference[],
  placeOf: (preference: Preference) => string,
): StatedPreference[] {
  return preferences.flatMap((preference) => {
    const use = USES[source].get(preference.key);
    if (!use || !ANSWERS[source].test(preference.value)) return [];
    const answer = { y: 'yes', n: 'no' }[preference.value] ?? preference.value;
    return { source, draft: source === 'Content-Usage', use, answer, place: placeOf(preference) };
  });
}
