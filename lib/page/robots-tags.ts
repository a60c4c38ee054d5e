import { catalogued } from '../crawlers';
import { clip } from '../text/format';
import type { DocumentHead, MetaTag, PageFacts } from './facts';

/** One instruction from a robots meta tag or an X-Robots-Tag header. */
export interface RobotsTag {
  source: 'meta' | 'header';
  /** Lower case; absent when it speaks to every crawler. */
  agent?: string;
  /** Lower case. */
  name: string;
  value?: string;
  /** The whole tag or header line, as the page has it. */
  text: string;
  /** The live document's, where a script has rewritten the rest of the tag. */
  liveText?: string;
  /** Taken to speak to everyone, though it may have been on this agent's header line. */
  perhapsOnlyFor?: string;
  /** Set when only the served HTML, or only the live document, has it. */
  state?: 'served' | 'live';
}

const EVERYONE = new Set(['robots', '*', 'all']);
const AGENT_PREFIX = /^(?!max-|unavailable_after)([\w*][\w .*/-]*?)\s*:(.*)$/is;
const INSTRUCTION =
  /(unavailable_after)\s*:\s*([^;]*)|(max-[\w-]+(?=\s*=)|[\w-]+(?=\s*:(?!\s*(?:no(?!ne)|max-|unavailable))))\s*[:=]\s*([^\s;]*)|([\w-]+)/gi;
const CRAWLER_LIKE = /bot|spider|crawl|agent|^\*$|^all$/i;
const STARTS_WITH_INSTRUCTION = /^\s*(?:no(?!ne\b)|index|follow|max-|unavailable|ai-)/i;
const REST_OF_A_DATE = /^(?:\d|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d)/i;

/** A served tag counts although a script has removed it, since a crawler may never run the script. */
export function readRobotsTags({ response, head, served }: PageFacts): RobotsTag[] {
  const live = metaTags(head);
  const original = served ? metaTags(served) : live;
  const liveTexts = new Map(live.map((tag) => [keyOfTag(tag), tag.text]));
  const originalKeys = new Set(original.map(keyOfTag));
  const { robots = [], joined = false } = response?.headers ?? {};
  return [
    ...original.map((tag): RobotsTag => {
      const liveText = liveTexts.get(keyOfTag(tag));
      if (!liveText) return { ...tag, state: 'served' };
      return liveText === tag.text ? tag : { ...tag, liveText };
    }),
    ...live.flatMap((tag): RobotsTag[] =>
      originalKeys.has(keyOfTag(tag)) ? [] : [{ ...tag, state: 'live' }],
    ),
    ...robots.flatMap((line) => readHeaderLine(line, joined)),
  ];
}

/** Tags that break the rules, but that Google has been seen to obey. */
export function readDoubtfulTags(page: PageFacts): RobotsTag[] {
  return allMetas(page).flatMap((meta) => {
    const isSingular = meta.name.toLowerCase() === 'robot';
    return (isSingular || meta.inNoscript) && !meta.isProperty
      ? tagsOf(meta, isSingular ? 'robots' : meta.name)
      : [];
  });
}

/** Tags that no crawler reads, being named by `property`. */
export const readPropertyTags = (page: PageFacts) =>
  allMetas(page).flatMap((meta) => (meta.isProperty ? tagsOf(meta) : []));

export const allMetas = ({ head, served }: PageFacts) =>
  [served, head].flatMap((tags) => tags?.metas ?? []);

const metaTags = (head?: DocumentHead) =>
  (head?.metas ?? []).flatMap((meta) => (meta.inNoscript || meta.isProperty ? [] : tagsOf(meta)));

function tagsOf({ name, content, inNoscript, isProperty }: MetaTag, addressee = name): RobotsTag[] {
  const markup = `<meta ${isProperty ? 'property' : 'name'}="${name}" content="${clip(content, 300)}">`;
  const text = inNoscript ? `<noscript>${markup}</noscript>` : markup;
  return splitList(content).flatMap((part) =>
    instructions(part, { source: 'meta', text }, addressee),
  );
}

/** A prefix such as `bingbot:` lasts until the next prefix or the end of its line. */
function readHeaderLine(line: string, joined: boolean): RobotsTag[] {
  let agent = 'robots';
  const text = `X-Robots-Tag: ${clip(line, 300)}`;
  return splitList(line).flatMap((part) => {
    const prefixed = prefixIn(part);
    agent = prefixed?.name ?? agent;
    const tags = instructions(prefixed?.rest ?? part, { source: 'header', text }, agent);
    // Any comma may have been the end of a line. Missing a noindex would be the worse mistake.
    if (!joined || prefixed) return tags;
    return tags.map((tag) => ({ ...tag, agent: undefined, perhapsOnlyFor: tag.agent }));
  });
}

/** An instruction can be a `key:value` too, and taking it for a crawler would hide all that follows. */
function prefixIn(part: string) {
  const [, name, rest = ''] = AGENT_PREFIX.exec(part) ?? [];
  if (!name || /\s(?:max-|unavailable_after)/i.test(name)) return undefined;
  const isAgent = catalogued(name) || CRAWLER_LIKE.test(name) || STARTS_WITH_INSTRUCTION.test(rest);
  return isAgent ? { name, rest } : undefined;
}

/** Splits at commas, except those inside a date. */
function splitList(list: string): string[] {
  const parts: string[] = [];
  for (const part of list.split(',').map((each) => each.trim())) {
    const continuesDate =
      /unavailable_after/i.test(parts.at(-1) ?? '') && REST_OF_A_DATE.test(part);
    parts.push(continuesDate ? `${parts.pop()}, ${part}` : part);
  }
  return parts;
}

function instructions(
  text: string,
  place: Pick<RobotsTag, 'source' | 'text'>,
  addressee: string,
): RobotsTag[] {
  const lower = addressee.trim().toLowerCase();
  const agent = EVERYONE.has(lower) ? undefined : lower;
  return [...text.matchAll(INSTRUCTION)].map(([, dated, date, limited, limit, flag]) => ({
    ...place,
    agent,
    name: (dated ?? limited ?? flag ?? '').toLowerCase(),
    value: date?.trim() ?? limit?.toLowerCase(),
  }));
}

export const keyOfTag = ({ agent, name, value }: RobotsTag) => `${agent} ${name} ${value}`;

/** Each tag or header line once, as the page has it. */
export const textsOf = (tags: readonly RobotsTag[]) => [...new Set(tags.map(({ text }) => text))];
