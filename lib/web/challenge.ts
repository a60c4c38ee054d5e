/** Headers by which bot protection marks a challenge page, whatever its status. */
const CHALLENGE_HEADERS = ['cf-mitigated', 'x-vercel-mitigated', 'x-amzn-waf-action', 'sg-captcha'];

export function isChallenge(header: (name: string) => string | null | undefined): boolean {
  return CHALLENGE_HEADERS.some((name) => /challenge|captcha/i.test(header(name) ?? ''));
}
