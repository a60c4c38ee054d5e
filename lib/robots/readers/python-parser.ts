import { octetsToText, textToOctets } from '../octets';

/** What stops Python; the message names its exception. */
export class PythonError extends Error {}

const octetOf = (escaped: string) => String.fromCharCode(Number.parseInt(escaped.slice(1), 16));

const unquote = (text: string) =>
  text.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => octetsToText(escapes.replace(/%../g, octetOf)));

function quote(text: string): string {
  return textToOctets(text).replace(
    /[^\w.~/-]/g,
    (octet) => `%${octet.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

const PARTS = /^([a-z][a-z0-9+.-]*:)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

/** Python takes a URL apart and joins it again, which loses an empty query, `;` or `//`. */
function rejoined(url: string): { origin: string; rest: string } {
  const cleaned = url.replace(/^[\0- ]+/, '').replace(/[\t\r\n]/g, '');
  const [, scheme = '', host = '', path = '', query, fragment] = PARTS.exec(cleaned) ?? [];
  if (host.includes('[') !== host.includes(']'))
    throw new PythonError('ValueError: Invalid IPv6 URL');
  const endsInEmptyParameters =
    path.endsWith(';') && path.indexOf(';', path.lastIndexOf('/')) === path.length - 1;
  return {
    origin: scheme + (host && `//${host}`),
    rest:
      (endsInEmptyParameters ? path.slice(0, -1) : path) +
      (query ? `?${query}` : '') +
      (fragment ? `#${fragment}` : ''),
  };
}

/** Newer versions read files differently, so the version is part of the name. */
export const PYTHON_READER = 'Python 3.11 urllib.robotparser';

interface PythonGroup {
  agents: { name: string; line: number }[];
  rules: { allow: boolean; prefix: string; line: number }[];
  delay?: number;
  rate?: { requests: number; seconds: number };
  /** A rule or pacing line has been seen, so the list of agents is over. */
  isComplete: boolean;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these
const LINE_END = /\r\n|[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python counts these as white space
const SPACE = /[\p{White_Space}\x1c-\x1f]/u;

function strip(text: string): string {
  let [from, to] = [0, text.length];
  while (from < to && SPACE.test(text.charAt(from))) from++;
  while (to > from && SPACE.test(text.charAt(to - 1))) to--;
  return text.slice(from, to);
}

/** Throws a PythonError where Python would raise. */
export function parseLikePython(body: Uint8Array): PythonGroup[] {
  const groups: PythonGroup[] = [];
  let group: PythonGroup | undefined;
  decodeStrictly(body)
    .split(LINE_END)
    .forEach((text, index) => {
      // Only a truly empty line ends a group; one with a space or a comment does not.
      if (text === '') group = undefined;
      const [, name = '', rest = ''] = /^([^:#]*):([^#]*)/.exec(text) ?? [];
      const [field, value, line] = [strip(name).toLowerCase(), unquote(strip(rest)), index + 1];
      if (field === 'user-agent') {
        if (!group || group.isComplete) {
          group = { agents: [], rules: [], isComplete: false };
          groups.push(group);
        }
        group.agents.push({ name: value.toLowerCase(), line });
      } else if (group && addRecord(group, field, value, line)) {
        group.isComplete = true;
      }
    });
  return groups.filter(({ isComplete }) => isComplete);
}

function decodeStrictly(body: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body);
  } catch {
    throw new PythonError('UnicodeDecodeError: the file is not valid UTF-8');
  }
}

function addRecord(group: PythonGroup, field: string, value: string, line: number): boolean {
  if (field === 'allow' || field === 'disallow') {
    const { origin, rest } = rejoined(value);
    const allow = field === 'allow' || value === '';
    group.rules.push({ allow, prefix: quote(origin + rest), line });
  } else if (field === 'crawl-delay') {
    group.delay = wholeNumber(value) ?? group.delay;
  } else if (field === 'request-rate') {
    const [requests, seconds, ...extra] = value.split('/').map(wholeNumber);
    if (requests !== undefined && seconds !== undefined && extra.length === 0)
      group.rate = { requests, seconds };
  } else {
    return false;
  }
  return true;
}

/** Python takes `³` for a digit and then fails to convert it. */
function wholeNumber(text: string): number | undefined {
  const digits = strip(text);
  if (!/^[0-9０-９²³¹⁰⁴-⁹₀-₉①-⑨]+$/.test(digits)) return undefined;
  if (!/^\p{Nd}+$/u.test(digits))
    throw new PythonError(`ValueError: "${digits}" is not a whole number`);
  return Number(digits.normalize('NFKC'));
}

/** The first group whose name is part of the crawler's, then its first rule that is a prefix. */
export function askLikePython(groups: readonly PythonGroup[], url: string, userAgent: string) {
  const crawler = userAgent.split('/')[0]?.toLowerCase() ?? '';
  const isDefault = ({ agents }: PythonGroup) => agents.some(({ name }) => name === '*');
  const group =
    groups.find(
      (each) => !isDefault(each) && each.agents.some(({ name }) => crawler.includes(name)),
    ) ?? groups.find(isDefault);
  const path = quote(rejoined(unquote(url)).rest) || '/';
  const rule = group?.rules.find(({ prefix }) => path.startsWith(prefix));
  return { allowed: rule?.allow ?? true, line: rule?.line, group };
}
