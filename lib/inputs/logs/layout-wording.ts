import { listNames, sentences } from '../../text/format';
import type { Role } from './field-names';
import type { LogLayout } from './log-layout';
import { hasZone } from './log-time';
import type { LogField } from './table';

const nameOf = (role: string) => (role === 'agent' ? 'User-Agent' : role);

const NAME_THEM =
  'Name the fields, in a first line or by their keys, with words such as time, request, query, status, size, user-agent and host.';

export const NO_LOG =
  'It is not a log in a format that we know: no field looks like a requested path. Export it in the combined format, or as CSV or JSON lines with a time, a path and a User-Agent.';

const AGENT_ADVICE: Record<string, string> = {
  combined:
    'Switch the server from the common log format to the combined one. Traefik: set accessLog.fields.headers.names.User-Agent to keep.',
  W3C: 'Turn on the field cs(User-Agent).',
  JSON: 'Traefik: set accessLog.fields.headers.names.User-Agent to keep. Cloudflare: add ClientRequestUserAgent. nginx: add "http_user_agent":"$http_user_agent".',
  text: 'Add that header to the log format. HAProxy: capture request header User-Agent len 512.',
};

const eitherOf = (fields: LogField[]) =>
  listNames(fields.map(({ label }) => label)).replace(/ and (?!.* and )/, ' or ');

/** A list of URLs may have times and statuses too. */
function tellsOfRequests({ table, found: { format, taken } }: LogLayout): boolean {
  const hasMethod = table.fields.some(({ shape }) => shape === 'method' || shape === 'request');
  const hasAgents = !!taken.agent[0]?.values.some((agent) => /\/|%2F/.test(agent));
  return taken.time.length > 0 && (hasMethod || hasAgents || format === 'W3C' || format === 'JSON');
}

/** Why a layout cannot tell these. The size is never needed: no verdict rests on it, and it is often unclear. */
export function faultOf(layout: LogLayout, needed: readonly Role[]): string | undefined {
  const { taken, rivals } = layout.found;
  for (const role of needed) {
    const [first, second] = rivals[role] ?? [];
    const advice = role === 'host' ? 'Name the site, as with --site.' : NAME_THEM;
    if (second) return `Its ${nameOf(role)} could be ${eitherOf(rivals[role]!)}. ${advice}`;
    if (first) return `It is not clear whether ${first.label} is the ${nameOf(role)}. ${advice}`;
    if (taken[role].length > 0) continue;
    if (role === 'request') return NO_LOG;
    if (role === 'agent') return agentAdvice(layout);
    if (role === 'time') return 'No field looks like a time, with its day and year.';
  }
  if (!needed.includes('agent') && !tellsOfRequests(layout)) return NO_LOG;
  return needed.includes('time') && layout.isAmbiguousDay
    ? `Its days, in ${taken.time[0]!.label}, could have the month first or second. Write them as in 2026-03-01.`
    : undefined;
}

export function agentAdvice({ found: { format } }: LogLayout): string {
  return `It has no User-Agents, so it names no crawler. ${AGENT_ADVICE[format] ?? AGENT_ADVICE.text}`;
}

/** For a log of which no line is the site's. Empty when the log itself names its host's field. */
export function hostAdvice({ found: { taken } }: LogLayout): string {
  const [host] = taken.host;
  return host && !host.name
    ? ` If ${host.label} is not the host, add a first line that names the fields, and call that one machine.`
    : '';
}

/** What was taken, and what is missing. */
export function describeLayout(
  layout: LogLayout,
  roles = Object.keys(layout.found.taken) as Role[],
): string {
  const { taken, rivals, mayBeHosts } = layout.found;
  const [target] = taken.request;
  const inRequest = {
    query: target?.shape !== 'path' || target?.values.some((value) => value.includes('?')),
    host: !!layout.commonestHost,
  };
  const isZoneless = !hasZone(taken.time.map(({ values }) => values[0]).join(' '));
  const has = roles.flatMap((role) => {
    const zone = role === 'time' && isZoneless ? ' (as UTC)' : '';
    return taken[role][0] ? `the ${nameOf(role)} from ${taken[role][0].label}${zone}` : [];
  });
  const missing = roles.filter((role) => taken[role].length === 0 && !inRequest[role as 'host']);
  const doubtsHost = missing.includes('host') && mayBeHosts.length > 0;
  const lacks = missing.flatMap((role) =>
    rivals[role] || (role === 'host' && doubtsHost) ? [] : nameOf(role),
  );
  const parts = sentences([
    `We took ${layout.table.wrappers ? "off the log's wrapping, and then " : ''}${listNames(has, 8)}`,
    missing.includes('size') &&
      rivals.size &&
      `the size is left out, since it could be ${eitherOf(rivals.size)}`,
    doubtsHost && `every line counts as the site's, though ${eitherOf(mayBeHosts)} may be the host`,
    lacks.length > 0 && `we found no ${listNames(lacks, 8).replace(' and ', ' or ')}`,
  ]);
  return `${parts.join('; ')}.`;
}
