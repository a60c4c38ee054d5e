import { formatNumber } from '../../text/format';
import { shortUrl } from '../../text/web-url';

const MIN_URLS = 3;
const MAX_COMPARED = 5000;

function traitsOf(url: string, site: string): string[] {
  const [, origin, path = '', query = ''] =
    /^(\w+:\/\/[^/]+)?([^?]*)\??(.*)/s.exec(shortUrl(url, site)) ?? [];
  const folders = path.split('/').slice(1, -1).slice(0, 3);
  const ending = /\.\w{2,5}$/.exec(path)?.[0];
  return [
    ...(origin ? [`are on ${origin}`] : []),
    ...folders.map((_name, at) => `are under /${folders.slice(0, at + 1).join('/')}/`),
    ...new Set([...new URLSearchParams(query).keys()].map((name) => `have the parameter ${name}`)),
    ending ? `end in ${ending}` : path.endsWith('/') ? 'end in a slash' : 'lack a closing slash',
    ...(/[A-Z]/.test(path.replace(/%\w\w/g, '')) ? ['have capital letters'] : []),
  ];
}

function tally(urls: readonly string[], site: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const url of urls)
    for (const trait of traitsOf(url, site)) counts.set(trait, (counts.get(trait) ?? 0) + 1);
  return counts;
}

/** What most of these URLs have, and most of the others that were checked do not. */
export function sharedPattern(
  urls: readonly string[],
  checked: readonly string[],
  site: string,
): string | undefined {
  if (urls.length < MIN_URLS) return undefined;
  const affected = new Set(urls);
  const rest = checked.filter((url) => !affected.has(url));
  if (rest.length === 0) return 'Every URL that was checked has it';
  const stride = Math.ceil(rest.length / MAX_COMPARED);
  const others = rest.filter((_url, at) => at % stride === 0);
  const elsewhere = tally(others, site);
  const [best] = [...tally(urls, site)]
    .map(([trait, amount]) => {
      const shareOfOthers = (elsewhere.get(trait) ?? 0) / others.length;
      return { trait, amount, lead: amount / urls.length - shareOfOthers };
    })
    .filter(({ amount, lead }) => amount >= urls.length * 0.8 && lead >= 0.5)
    .sort((a, b) => b.lead - a.lead || b.trait.length - a.trait.length);
  return (
    best &&
    `${best.amount === urls.length ? 'All' : `${formatNumber(best.amount)} of them`} ${best.trait}`
  );
}
