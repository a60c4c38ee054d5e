import type { PageFacts } from './facts';

/** One instruction from a robots meta tag or an X-Robots-Tag header. */
export interface RobotsTag {
  source: 'meta' | 'header';
  /** Lower case; absent when it speaks to every crawler. */
  agent?: string;
  /** Lower case. */
  name: string;
  value?: string;
  /** Taken to speak to everyone, though it may have been on this agent's header line. */
  perhapsOnlyFor?: string;
}

const EVERYONE = new Set(['robots', '*', 'all']);
const AGENT_PREFIX = /^(?!max-|unavailable_after)([\w*][\w .*/-]*?)\s*:(.*)$/is;
const INSTRUCTION = /(unavailable_after)\s*:\s*([^;]*)|(max-[\w-]+)\s*[:=]\s*([^\s;]*)|([\w-]+)/gi;
const REST_OF_A_DATE = /^(?:\d|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d)/i;

export function readRobotsTags({ response, head }: PageFacts): RobotsTag[] {
  const fromMetas = (head?.metas ?? []).flatMap(({ name, content }) =>
    splitList(content).flatMap((part) => instructions(part, 'meta', name)),
  );
  const { robots = [], joined = false } = response?.headers ?? {};
  return [...fromMetas, ...robots.flatMap((line) => readHeaderLine(line, joined))];
}

/** A prefix such as `bingbot:` lasts until the next prefix or the end of its line. */
function readHeaderLine(line: string, joined: boolean): RobotsTag[] {
  let agent = 'robots';
  return splitList(line).flatMap((part) => {
    const prefixed = /\s(?:max-|unavailable_after)/i.test(part.split(':')[0] ?? '')
      ? null
      : AGENT_PREFIX.exec(part);
    agent = prefixed?.[1] ?? agent;
    const tags = instructions(prefixed?.[2] ?? part, 'header', agent);
    // Any comma may have been the end of a line. Missing a noindex would be the worse mistake.
    if (!joined || prefixed) return tags;
    return tags.map((tag) => ({ ...tag, agent: undefined, perhapsOnlyFor: tag.agent }));
  });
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

function instructions(text: string, source: RobotsTag['source'], addressee: string): RobotsTag[] {
  const lower = addressee.trim().toLowerCase();
  const agent = EVERYONE.has(lower) ? undefined : lower;
  return [...text.matchAll(INSTRUCTION)].map(([, dated, date, limited, limit, flag]) => ({
    source,
    agent,
    name: (dated ?? limited ?? flag ?? '').toLowerCase(),
    value: date?.trim() ?? limit?.toLowerCase(),
  }));
}

export function tagText({ source, agent, name, value }: RobotsTag): string {
  const instruction = value === undefined ? name : `${name}: ${value}`;
  return source === 'meta'
    ? `<meta name="${agent ?? 'robots'}" content="${instruction}">`
    : `X-Robots-Tag: ${agent ? `${agent}: ` : ''}${instruction}`;
}
