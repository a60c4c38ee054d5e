import type { LogField } from './table';

/** Microsoft's front ends end each query with these. */
export const ADDED_BY_AZURE = /[?&]X-(?:ARR|AzureApplicationGateway)-(?:LOG-ID|CACHE-HIT)=.*/i;
const MAX_REMEMBERED_IDS = 20_000;

/** Rows for a hop within a CDN, or for a Cloudflare Worker's own request, beside the visitor's row. */
const ECHOES: Record<string, RegExp> = {
  workersubrequest: /^true/i,
  clientrequestsource: /^edgeWorker/i,
  parentrayid: /[1-9a-f]/,
  fastlyisedge: /^false/i,
  propertiesisreceivedfromclient: /^false/i,
  // Vercel's revalidations.
  proxystatuscode: /^-1/,
};

export function echoesIn(fields: readonly LogField[]): (() => boolean) | undefined {
  const signs = fields.filter(({ name }) => Object.hasOwn(ECHOES, name));
  if (signs.length === 0) return undefined;
  // Vercel also logs one request several times.
  const isVercel = signs.some(({ name }) => name === 'proxystatuscode');
  const id = isVercel && fields.find(({ name }) => name === 'requestid')?.get;
  const ids = new Set<string>();
  return () => {
    if (ids.size === MAX_REMEMBERED_IDS) ids.clear();
    return (
      signs.some(({ name, get }) => ECHOES[name]!.test(get())) ||
      (!!id && id() !== '' && ids.size === ids.add(id()).size)
    );
  };
}

/** Akamai writes `/www.a.test/page`. Two labels alone may be a script's name, as in `/app.cgi/page`. */
export function hasHostInPath({ values }: LogField): boolean {
  const paths = values.flatMap((value) => /^(?:[A-Z]+ )?\/(\S*)/.exec(value)?.[1] ?? []);
  return (
    paths.every((path) => /^[\w.-]+\.[a-z]+\//i.test(path)) &&
    paths.some((path) => /^(?:[\w-]+\.){2}|^[^/]+\/robots\.txt$/.test(path))
  );
}

/** CloudFront encodes some characters once more, and IIS writes a path's spaces as plus signs. */
export function pathDecoder(fields: readonly LogField[]): (target: string) => string {
  const has = (names: RegExp) => fields.some(({ name }) => names.test(name));
  if (has(/^x(?:edge|hostheader)/))
    return (target) =>
      target.replace(/%(?:25(?=[\da-f]{2})|2[27]|3[ce]|5[b-e]|60|7[b-e])/gi, decodeURIComponent);
  if (has(/^(?:sip|sport|ssitename|scsubstatus|scwin32status)$/))
    return (target) => target.replace(/^[^?]*/, (path) => path.replaceAll('+', '%20'));
  return (target) => target;
}

/** IIS writes an agent's spaces as plus signs, and CloudFront encodes them, in some years twice. Squid writes all headers. */
export function decodeAgent(agent: string): string {
  if (agent.includes(' ')) return /(?:^|\\n)User-Agent: (.*?)(?:\\r|$)/i.exec(agent)?.[1] ?? agent;
  return agent
    .replace(/(?<![+(])\+/g, ' ')
    .replace(/%(?:25)?([0-7][\da-f])/gi, (_found, code) =>
      String.fromCharCode(Number(`0x${code}`)),
    );
}
