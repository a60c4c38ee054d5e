import type { Hop } from './hops';
import { headerOf, type ResponseHead } from './transport';

const WALL_WORDS =
  /(?<![a-z])(?:log[ _-]?(?:in|on)|sign[ _-]?(?:in|on|up)|o?auth(?!ors?\b)\w*|sso|session|accounts?|passwor[dt]|consent\w*|cookies?\w*|gdpr|age[ _-]?(?:gate|check)|anmeld\w+|connexion)(?![a-z])/gi;

const CONSENT_WORDS = /^(?:consent|cookie|gdpr|age)/;

/** A page with more text than this only has a login box in a corner. */
const FORM_TEXT = { inPlace: 100, afterDetour: 1000 };

export const wallWordsIn = (text = ''): string[] => text.toLowerCase().match(WALL_WORDS) ?? [];

export const isPermanent = (hops: readonly Pick<Hop, 'via'>[]) =>
  hops.every(({ via }) => via === 301 || via === 308);

/** Asking for one of these with the user's login would end their session. */
export const endsSession = (url: string) =>
  /(?<![a-z])(?:(?:log|sign)[-_]?(?:out|off)|abmelden|deconnexion)(?![a-z])/i.test(url);

export interface PageLooks {
  title?: string;
  textLength?: number;
  asksForPassword?: boolean | 'alone';
}

/** Whether a login, password or consent page came in place of the page that was asked for. */
export function isWall(
  { url, hops }: { url: string; hops: readonly Hop[] },
  { title, textLength = 0, asksForPassword }: PageLooks = {},
): boolean {
  const [own = [], reached = []] = [hops[0]?.url ?? url, url].map((each) =>
    wallWordsIn(each.split('?')[0]),
  );
  const isForGood = isPermanent(hops);
  // An article may move to an address that has such a word.
  const isArticle = isForGood && textLength >= FORM_TEXT.afterDetour && !asksForPassword;
  if (reached.some((word) => !own.includes(word))) return !isArticle;
  // The login page itself stands in no other's place.
  if (!asksForPassword || (own.length > 0 && isForGood)) return false;
  // A login box asks for a name too.
  const limit =
    isForGood && asksForPassword !== 'alone' ? FORM_TEXT.inPlace : FORM_TEXT.afterDetour;
  return textLength < limit || wallWordsIn(title).length > 0;
}

/** Of a page that is a wall: whether it wants a login, and not just a consent. */
export function isLoginWall(url: string, { textLength = 0, asksForPassword }: PageLooks): boolean {
  const words = wallWordsIn(url.split('?')[0]).filter((word) => !CONSENT_WORDS.test(word));
  return !!asksForPassword || (words.length > 0 && textLength < FORM_TEXT.afterDetour);
}

type Head = Pick<ResponseHead, 'status' | 'headers'>;

/** Headers by which bot protection marks a challenge page, whatever its status. */
const CHALLENGE_HEADERS = ['cf-mitigated', 'x-vercel-mitigated', 'x-amzn-waf-action', 'sg-captcha'];

export const isChallenge = (head: Pick<Head, 'headers'>) =>
  CHALLENGE_HEADERS.some((name) => /challenge|captcha/i.test(headerOf(head, name) ?? ''));

export const asksToSlowDown = ({ status }: Pick<Head, 'status'>) =>
  status === 429 || status === 503;

/** What a login may get past. */
export const keepsOut = (status: number | undefined) => status === 401 || status === 403;

/** What a firewall answers to a requester that it does not want. Cloudflare's 402 may name no price. */
export const isRefusalStatus = (status: number) =>
  asksToSlowDown({ status }) || [401, 402, 403, 406, 451].includes(status);

export const isRefusal = (head: Head) => isRefusalStatus(head.status) || isChallenge(head);

/** Absent unless it is a second or more, in seconds or as a date. */
export function retryAfterMs(header: string | undefined, now: number): number | undefined {
  const value = header?.trim() ?? '';
  // HTTP's asctime form names no zone, and means GMT.
  const date = value.replace(/\d:\d\d \d{4}$/, '$& GMT');
  const asked = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(date) - now;
  return asked >= 1000 ? asked : undefined;
}
