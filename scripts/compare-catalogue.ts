// Lists where the catalogue differs from two public lists. A person decides what to take from them.
import { readFileSync } from 'node:fs';
import userAgents from 'crawler-user-agents';
import { catalogued, crawlerFor, tokenFromUserAgent, wholeCatalogue } from '../lib/crawlers';
import { hasKnownUserAgent, requestHabits } from '../lib/crawlers/request-habits';
import { run } from './run';

const PURPOSES: [RegExp, string][] = [
  [/train/i, 'ai-training'],
  [/search/i, 'ai-search'],
  [/assistant|agent/i, 'user-triggered'],
];

function show(title: string, lines: string[]): void {
  console.log([`${title} (${lines.length})`, ...lines.map((line) => `  ${line}`), ''].join('\n'));
}

function tokenIn(text: string): string {
  try {
    return tokenFromUserAgent(text);
  } catch {
    return text;
  }
}

run(() => {
  const [path] = process.argv.slice(2);
  if (!path) throw new Error("Usage: npm run catalogue -- <a copy of ai.robots.txt's robots.json>");
  const aiList = Object.entries<{ function?: string }>(JSON.parse(readFileSync(path, 'utf8'))).map(
    ([name, { function: job = '' }]) => ({
      name,
      job,
      known: catalogued(name) ?? catalogued(tokenIn(name)),
    }),
  );
  show(
    'In ai.robots.txt, but not in the catalogue',
    aiList.flatMap(({ name, job, known }) => (known ? [] : `${name}: ${job.slice(0, 60)}`)),
  );
  show(
    'Given another purpose there',
    aiList.flatMap(({ name, job, known }) => {
      const theirs = PURPOSES.find(([words]) => words.test(job))?.[1];
      return known && (theirs ? theirs !== known.purpose : !known.isAi)
        ? `${name}: ${known.purpose} here; "${job.slice(0, 60)}" there`
        : [];
    }),
  );
  const listed = new Set(aiList.map(({ known }) => known));
  show(
    'AI crawlers that ai.robots.txt lacks',
    wholeCatalogue().flatMap((each) => (each.isAi && !listed.has(each) ? each.token : [])),
  );

  const strings = userAgents.flatMap(({ instances }) => instances);
  const tagged = userAgents.filter((entry) =>
    /ai-crawler|search-engine/.test(String((entry as { tags?: string[] }).tags)),
  );
  const theirTokens = new Set(
    tagged.flatMap(({ instances }) => instances.slice(0, 1).map(tokenIn)),
  );
  show(
    'Search and AI crawlers in crawler-user-agents, but not in the catalogue',
    [...theirTokens].filter((token) => !catalogued(token)),
  );
  const withoutVersions = (text: string) => text.replace(/\d+(?:\.\d+)+|W\.X\.Y\.Z/g, '');
  const known = new Set(strings.map(withoutVersions));
  show(
    'User-Agents that we send, and that it lacks in any version',
    wholeCatalogue()
      .filter(hasKnownUserAgent)
      .flatMap(({ token }) => {
        const { userAgent } = requestHabits(crawlerFor(token));
        return userAgent && !known.has(withoutVersions(userAgent)) ? userAgent : [];
      }),
  );
});
