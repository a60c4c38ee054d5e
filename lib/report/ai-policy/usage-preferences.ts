import { whoReadsTrainingToken } from '../../crawlers/dated-facts';
import { TRAINING_TOKEN } from '../../crawlers/meant';
import type { PageHeaders } from '../../page/facts';
import { checkUrl, pathOf, type Robots, readValue, selectGroup } from '../../robots';
import { agentToken } from '../../robots/agents';
import { ANSWERS, type StatedPreference, TRAINING } from '../../robots/ai-policy/preference';
import { describeReason, quoteRule } from '../../robots/crawler-verdict';
import { agentsOf } from '../../robots/groups';
import {
  type Preference,
  parsePreferences,
  statedPreferences,
  type UsageField,
  VOCABULARY,
} from '../../robots/usage';
import { clip } from '../../text/format';

const MAX_GROUPS = 200;

const FORMATS = {
  'content-signal': {
    source: 'Content-Signal',
    draft: false,
    honouredBy: "Cloudflare's own tools. No search or AI operator is known to promise it",
    uses: new Map([
      ['search', 'Search'],
      ['ai-input', ANSWERS],
      ['ai-train', TRAINING],
      ['use', 'Extent of use'],
    ]),
  },
  'content-usage': {
    source: 'Content-Usage',
    draft: true,
    honouredBy: 'No operator yet, as far as is known',
    uses: new Map([
      ['search', 'Search'],
      ['ai-use', ANSWERS],
      ['train-ai', TRAINING],
      ['train-genai', 'Generative AI training'],
      ['bots', 'Automated processing'],
    ]),
  },
};
const FIELDS = Object.keys(FORMATS) as UsageField[];

/** What robots.txt states about a URL, each statement with its scope. */
export function filePreferences(robots: Robots, url: string, now: number): StatedPreference[] {
  return [
    ...sharedTrainingToken(robots, url, now),
    ...aboveGroups(robots, url),
    ...inGroups(robots, url),
  ];
}

export function headerPreferences(headers: PageHeaders | undefined): StatedPreference[] {
  const lines = {
    'content-signal': headers?.contentSignal,
    'content-usage': headers?.contentUsage,
  };
  return FIELDS.flatMap((field) =>
    known(field, parsePreferences(field, lines[field]?.join() ?? ''), () => 'response header'),
  );
}

/** `*` is left out of the chain on purpose: without its own group, a site has stated nothing. */
function sharedTrainingToken(robots: Robots, url: string, now: number): StatedPreference[] {
  const { group, allowed, rule, reason } = checkUrl(robots, url, [TRAINING_TOKEN]);
  if (!group) return [];
  return [
    {
      source: TRAINING_TOKEN,
      draft: true,
      use: TRAINING,
      answer: allowed ? 'yes' : 'no',
      place: describeReason({ reason, rule: rule && quoteRule(rule) }),
      honouredBy: whoReadsTrainingToken(now),
    },
  ];
}

function aboveGroups(robots: Robots, url: string): StatedPreference[] {
  const firstAgent = robots.groups[0]?.runs[0]?.agents[0]?.line ?? Number.POSITIVE_INFINITY;
  const records = robots.directives.filter(({ line }) => line < firstAgent);
  return FIELDS.flatMap((field) =>
    known(
      field,
      statedPreferences(records, field, pathOf(url)),
      ({ line }) => `line ${line}, above every group, where a crawler may not look for it`,
    ),
  );
}

function inGroups(robots: Robots, url: string): StatedPreference[] {
  const names = robots.groups
    .filter(({ runs }) => runs.some(({ records }) => records.some(({ field }) => field in FORMATS)))
    .flatMap(agentsOf)
    .map((agent) => (agentToken(agent.octets) === '*' ? '*' : readValue(agent)));
  const byStatement = new Map<string, StatedPreference & { groups: string[] }>();
  for (const name of [...new Set(names)].slice(0, MAX_GROUPS)) {
    const groups = selectGroup(robots, [name])?.section.groups ?? [];
    const records = groups.flatMap(({ runs }) => runs.flatMap((run) => run.records));
    // Content-Usage speaks only of what may be crawled.
    const fields = checkUrl(robots, url, [name]).allowed ? FIELDS : FIELDS.slice(0, 1);
    for (const field of fields) {
      const preferences = statedPreferences(records, field, pathOf(url));
      for (const stated of known(field, preferences, ({ line }) => `line ${line}`)) {
        const key = `${stated.place} ${stated.use}`;
        byStatement.set(key, {
          ...stated,
          groups: [...(byStatement.get(key)?.groups ?? []), name],
        });
      }
    }
  }
  return [...byStatement.values()].map(({ groups, ...stated }) => ({
    ...stated,
    place: `${stated.place}, group ${clip(groups.join(', '), 200)}`,
    isNarrow: !groups.includes('*'),
  }));
}

/** Unknown keys and values are ignored, as both formats ask. */
function known(
  field: UsageField,
  preferences: Preference[],
  placeOf: (preference: Preference) => string,
): StatedPreference[] {
  const { uses, ...format } = FORMATS[field];
  return preferences.flatMap((preference) => {
    const use = uses.get(preference.key);
    if (!use || !VOCABULARY[field].get(preference.key)?.includes(preference.value)) return [];
    const answer = { y: 'yes', n: 'no' }[preference.value] ?? preference.value;
    return { ...format, use, answer, place: placeOf(preference) };
  });
}
