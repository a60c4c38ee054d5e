import {
  BING_AI_PREFERENCES,
  BING_OLD_AI_TAGS,
  hasEnded,
  type Period,
  when,
  whoReadsTrainingToken,
} from '../../crawlers/dated-facts';
import { TRAINING_TOKEN } from '../../crawlers/meant';
import type { PageFacts } from '../../page/facts';
import { allMetas, type RobotsTag, readRobotsTags } from '../../page/robots-tags';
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

/** What robots.txt and the page state about a URL, each statement with its scope and who honours it. */
export function preferencesOn(
  url: string,
  robots: Robots,
  page: PageFacts,
  now: number,
): StatedPreference[] {
  const { contentSignal = [], contentUsage = [] } = page.response?.headers ?? {};
  const inHeader = (field: UsageField, lines: string[]) =>
    known(field, parsePreferences(field, lines.join()), () => 'response header');
  return [
    ...sharedTrainingToken(robots, url, now),
    ...aboveGroups(robots, url),
    ...inGroups(robots, url),
    ...inHeader('content-signal', contentSignal),
    ...inHeader('content-usage', contentUsage),
    ...inTags(readRobotsTags(page), now),
    ...reservation(page),
  ];
}

/** `*` is left out of the chain on purpose: without its own group, a site has stated nothing. */
function sharedTrainingToken(robots: Robots, url: string, now: number): StatedPreference[] {
  const { group, allowed, rule, reason } = checkUrl(robots, url, [TRAINING_TOKEN]);
  if (!group) return [];
  const answer = allowed ? 'yes' : 'no';
  const place = describeReason({ reason, rule: rule && quoteRule(rule) });
  const honouredBy = whoReadsTrainingToken(now);
  return [{ source: TRAINING_TOKEN, draft: true, use: TRAINING, answer, place, honouredBy }];
}

function aboveGroups(robots: Robots, url: string): StatedPreference[] {
  const firstAgent = robots.groups[0]?.runs[0]?.agents[0]?.line ?? Number.POSITIVE_INFINITY;
  const records = robots.directives.filter(({ line }) => line < firstAgent);
  return inRecords(
    records,
    FIELDS,
    url,
    ', above every group, where a crawler may not look for it',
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
    for (const stated of inRecords(records, fields, url)) {
      const key = `${stated.place} ${stated.use}`;
      byStatement.set(key, { ...stated, groups: [...(byStatement.get(key)?.groups ?? []), name] });
    }
  }
  return [...byStatement.values()].map(({ groups, ...stated }) => ({
    ...stated,
    place: `${stated.place}, group ${clip(groups.join(', '), 200)}`,
    isNarrow: !groups.includes('*'),
  }));
}

function inRecords(records: Robots['directives'], fields: UsageField[], url: string, remark = '') {
  return fields.flatMap((field) =>
    known(
      field,
      statedPreferences(records, field, pathOf(url)),
      ({ line }) => `line ${line}${remark}`,
    ),
  );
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

interface Honourer {
  honouredBy: string;
  /** The names, besides `robots`, under which it reads a tag. */
  agents?: RegExp;
  /** Bing takes `noarchive` with `nocache` for `nocache` alone. */
  unless?: string;
  period?: Period;
}

const BING = { honouredBy: 'Microsoft, for Bing and Copilot', agents: /^(?:bing|msn)bot$/ };
const OLD_BING = { ...BING, period: BING_OLD_AI_TAGS };
const NEW_BING = { ...BING, period: BING_AI_PREFERENCES };
const BING_TRAINING = {
  ...NEW_BING,
  honouredBy: 'Microsoft, which puts it above robots.txt, for Bing and Copilot',
};
const APPLE = { honouredBy: 'Apple, for Siri and its other AI answers', agents: /^applebot$/ };
const AMAZON = { honouredBy: 'Amazon', agents: /^(?:amazonbot|amzn-)/ };
const GOOGLE = { honouredBy: 'Google, for its AI features in Search', agents: /^googlebot$/ };
const CONVENTION = { honouredBy: 'A convention. No major operator is known to honour it' };
const SNIPPET_ONLY = 'URL, title and snippet only';

const EFFECTS: [instruction: string, use: string, answer: string, Honourer][] = [
  ['noarchive', ANSWERS, 'no', { ...OLD_BING, unless: 'nocache' }],
  ['noarchive', TRAINING, 'no', { ...OLD_BING, unless: 'nocache' }],
  ['noarchive', TRAINING, 'no', AMAZON],
  ['nocache', ANSWERS, SNIPPET_ONLY, OLD_BING],
  ['nocache', TRAINING, SNIPPET_ONLY, OLD_BING],
  ['ai-training:disallow', TRAINING, 'no', BING_TRAINING],
  ['ai-training:allow', TRAINING, 'yes', BING_TRAINING],
  ['ai-grounding:disallow', ANSWERS, 'no', NEW_BING],
  ['ai-grounding:allow', ANSWERS, 'yes', NEW_BING],
  ['ai-grounding:disallowextended', ANSWERS, 'restricted (disallowextended)', NEW_BING],
  ['nosnippet', ANSWERS, 'no', GOOGLE],
  ['nosnippet', ANSWERS, 'no', APPLE],
  ['noai', TRAINING, 'no', CONVENTION],
  ['noimageai', 'AI training on images', 'no', CONVENTION],
];

function instructionIn({ name, value }: RobotsTag): string {
  if (name === 'max-snippet' && value === '0') return 'nosnippet';
  return name.startsWith('ai-') ? `${name}:${value}` : name;
}

function inTags(tags: RobotsTag[], now: number): StatedPreference[] {
  const stated = tags.flatMap((tag) =>
    EFFECTS.flatMap(([source, use, answer, { agents, unless, period = {}, honouredBy: who }]) => {
      const reaches = ({ agent }: RobotsTag) => !agent || !agents || agents.test(agent);
      if (source !== instructionIn(tag) || hasEnded(period, now) || !reaches(tag)) return [];
      if (tags.some((other) => other.name === unless && reaches(other))) return [];
      const place = `${tag.source === 'meta' ? 'meta tag' : 'X-Robots-Tag'}${tag.agent ? ` for ${tag.agent}` : ''}`;
      const honouredBy = who + when(period, now).replace(/^ /, ', ');
      return { source, draft: false, use, answer, place, honouredBy, isNarrow: !!agents };
    }),
  );
  return [...new Map(stated.map((each) => [JSON.stringify(each), each])).values()];
}

/** The meta tag overrides the header. */
function reservation(page: PageFacts): StatedPreference[] {
  const source = 'tdm-reservation';
  const lastOf = (values: string[] = []) => values.findLast((each) => /^[01]$/.test(each.trim()));
  const metas = allMetas(page).filter(({ name }) => name.toLowerCase() === source);
  const inMeta = lastOf(metas.map(({ content }) => content));
  const value = inMeta ?? lastOf(page.response?.headers?.tdmReservation);
  if (!value) return [];
  const answer = value.trim() === '1' ? 'no' : 'yes';
  const place = inMeta ? 'meta tag' : 'response header';
  const honouredBy = 'A reservation of rights under EU law. Which operators read it is not known';
  return [{ source, draft: false, use: 'Text and data mining', answer, place, honouredBy }];
}
