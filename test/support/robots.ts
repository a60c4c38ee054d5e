import { checkUrl, parseRobots } from '../../lib/robots';

export const SEED = { seed: 9309, numRuns: 300 };

export const bytes = (text) => new TextEncoder().encode(text);

export const forAll = (rules) => `User-agent: *\n${rules}`;

export const parse = (text) => parseRobots(typeof text === 'string' ? bytes(text) : text);

export const check = (text, path, tokens = ['Googlebot', '*']) =>
  checkUrl(parse(text), `https://example.com${path}`, tokens);
