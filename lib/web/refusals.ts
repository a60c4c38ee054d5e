import { headerOf, type ResponseHead } from './transport';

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
