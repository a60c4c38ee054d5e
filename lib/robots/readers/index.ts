import robotsParser from 'robots-parser';
import type { Crawler } from '../../crawlers';
import { perObject } from '../../jobs/once';
import { sum } from '../../text/group-by';
import { checkUrl, MAX_FILE_BYTES, pathOf, type Robots, type Verdict } from '..';
import { joiningLine } from '../leniency';
import { askLikePython, PYTHON_READER, PythonError, parseLikePython } from './python-parser';

/** What another library answers for one URL. */
export interface Reading {
  reader: string;
  /** Absent when it gives no answer; `why` then says so. */
  allowed?: boolean;
  line?: number;
  crawlDelay?: number;
  requestRate?: { requests: number; seconds: number };
  /** Set only when it does not agree with us. */
  why?: string;
}

interface Question {
  body: Uint8Array;
  /** The HTTP status that the file came with. */
  status: number;
  robots: Robots;
  url: string;
  token: string;
  ours: Verdict;
}

/** What the libraries that crawlers are commonly built on would answer. */
export function otherReadings(
  file: Pick<Question, 'body' | 'status' | 'robots'>,
  url: string,
  { token, chain }: Crawler,
): Reading[] {
  const question = { ...file, url, token, ours: checkUrl(file.robots, url, chain) };
  return [
    { reader: 'robots-parser 3.0.1 (Node)', ...askNode(question) },
    { reader: PYTHON_READER, ...askPython(question) },
  ];
}

type Answer = Omit<Reading, 'reader'>;

/** The package needs time in proportion to wildcard text times URL length; past this it would stall us. */
const MAX_STEPS = 50_000_000;

function askNode(question: Question): Answer {
  const { body, robots, url, token, ours } = question;
  const wildcardText = sum(robots.directives, ({ octets }) =>
    octets.includes('*') ? octets.length : 0,
  );
  // It also copies each rule once for every agent of its group.
  const copies = sum(
    robots.groups,
    ({ runs, rules }) => (runs.at(-1)?.agents.length ?? 0) * rules.length,
  );
  if (wildcardText * pathOf(url).length > MAX_STEPS || copies > MAX_STEPS / 100)
    return { why: 'It was not run: it would take seconds on this file and URL.' };
  const parser = robotsParser(url, new TextDecoder().decode(body));
  const allowed = parser.isAllowed(url, token);
  const matched = parser.getMatchingLineNumber(url, token);
  const line = matched > 0 ? matched : undefined;
  const why =
    allowed === ours.allowed ? undefined : (sharedCause(question) ?? nodeCause(question, line));
  return { allowed, line, crawlDelay: parser.getCrawlDelay(token), why };
}

function nodeCause(question: Question, line: number | undefined): string {
  const { ours, robots, body, url, token } = question;
  const isOurs = ours.group?.section.ruleSet.rules.some(({ directive }) => directive.line === line);
  if (url.endsWith('?')) return 'It drops a bare ? from the URL.';
  if (line && body.length > MAX_FILE_BYTES && line > (robots.directives.at(-1)?.line ?? 0))
    return `It reads line ${line}, which lies past the 500 KiB limit.`;
  const joined = joinedGroupsCause(question);
  if (joined) return joined;
  if (line && !isOurs)
    return `It applies line ${line}, which is not in a group that ${token} reads.`;
  const loose = ours.group?.section.agents.find(({ octets }) =>
    /[\s\d.]/.test(octets.split('/')[0] ?? ''),
  );
  if (loose && !line)
    return `It compares the whole User-agent value, so line ${loose.line} does not name ${token}.`;
  return `It trims and percent-encodes other characters than Google does, so line ${line ?? ours.line} matches differently.`;
}

const pythonGroupsIn = perObject(parseLikePython);

function askPython(question: Question): Answer {
  const { body, status, url, token, ours } = question;
  if (status === 401 || status === 403)
    return { allowed: false, why: `It takes HTTP ${status} to mean that everything is blocked.` };
  if (status >= 300 && status < 400)
    return { why: 'It follows up to 10 redirects, further than we do.' };
  try {
    const answer = askLikePython(pythonGroupsIn(body), url, token);
    const { allowed, line, group } = answer;
    const why =
      allowed === ours.allowed
        ? undefined
        : (sharedCause(question) ?? pythonCause(question, answer));
    return { allowed, line, crawlDelay: group?.delay, requestRate: group?.rate, why };
  } catch (error) {
    if (error instanceof PythonError) return { why: `It raises ${error.message}.` };
    throw error;
  }
}

function pythonCause(
  question: Question,
  { line, group }: ReturnType<typeof askLikePython>,
): string {
  const { ours, body, token } = question;
  const ourRule = ours.rule?.directive;
  const ourAgents = ours.group?.section.agents ?? [];
  const readsOurGroup = ourAgents.some((agent) =>
    group?.agents.some((theirs) => theirs.line === agent.line),
  );
  const readsOurRule = group?.rules.some((rule) => rule.line === ourRule?.line);

  if (readsOurRule && ourRule && /[*$]/.test(ourRule.octets))
    return `It knows no wildcards, so line ${ourRule.line} matches nothing.`;
  if (readsOurRule && line && ourRule && line < ourRule.line)
    return `It takes the first rule that matches, line ${line}, not the longest, line ${ourRule.line}.`;
  if (!readsOurGroup && body[0] === 0xef && ourAgents[0]?.line === 1)
    return 'It does not skip the byte order mark, so it misses line 1.';
  const name = token.toLowerCase();
  const part = group?.agents.find((agent) => agent.name !== name && name.includes(agent.name));
  if (!readsOurGroup && part)
    return `It takes the group on line ${part.line}, whose name is only part of ${token}.`;
  if (!readsOurGroup || (ourRule && !readsOurRule))
    return (
      joinedGroupsCause(question) ??
      'It reads only one group, named exactly, and ends it at the first empty line, so it gets other rules.'
    );
  return `It decodes escapes and drops a closing ? or ;, so line ${line ?? ourRule?.line} matches differently.`;
}

/** Causes that both libraries share: they follow neither Google's leniencies nor a token chain. */
function sharedCause({ ours, token }: Question): string | undefined {
  const { reason, rule, group } = ours;
  if (reason === 'robots-txt') return 'It makes no exception for /robots.txt itself.';
  if (group?.via === 'fallback')
    return `It does not know that ${token} falls back on ${group.token}.`;
  if (rule?.implied)
    return `It does not extend line ${rule.directive.line} from index.html to its folder.`;
  const sloppy = [rule?.directive, ...(group?.section.agents ?? [])].find(
    (each) => each?.misspelt || each?.missingColon,
  );
  if (sloppy)
    return `It skips line ${sloppy.line}, which ${sloppy.misspelt ? 'is misspelt' : 'has no colon'}.`;
  return undefined;
}

function joinedGroupsCause({ ours }: Question): string | undefined {
  const record = joiningLine(ours);
  return (
    record &&
    `It lets line ${record.line} end a group, where Google joins the User-agent lines around it.`
  );
}
