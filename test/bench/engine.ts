import robotsParser from 'robots-parser';
import { checkUrl, MAX_FILE_BYTES, parseRobots } from '../../lib/robots';
import { files, ORIGIN, rulesOf, urlsFor } from './inputs';
import { report, sideBySide, timed } from './measure';

const CHAIN = ['Googlebot', '*'];
const decoder = new TextDecoder();

function ours(body, urls) {
  const robots = parseRobots(body);
  return urls.filter((url) => checkUrl(robots, url, CHAIN).allowed).length;
}

function theirs(body, urls) {
  const robots = robotsParser(`${ORIGIN}/robots.txt`, decoder.decode(body));
  return urls.filter((url) => robots.isAllowed(url, 'Googlebot')).length;
}

function race(work, { collects = true, ...options }) {
  const sides = [ours, theirs].map(
    (engine) => () => timed(() => work.map(([body, urls]) => engine(body, urls)), collects),
  );
  return sideBySide(sides, options);
}

export async function benchEngine() {
  // We stop reading at the limit, so neither side is given more.
  const all = files().map((body) => body.subarray(0, MAX_FILE_BYTES));
  const first = all.map((body) => [body, [`${ORIGIN}/shop/page?id=1`]]);
  report(`First verdict, ${all.length} files`, await race(first, { rounds: 41, warmUp: 3 }), {
    atLeast: 2,
  });
  const warm = await race(first, { rounds: 41, warmUp: 10, collects: false });
  report('The same, warm and without forced collections', warm, { atLeast: 2 });

  const largest = all
    .map((body) => ({ body, rules: rulesOf(body).length }))
    .sort((a, b) => b.rules - a.rules)
    .slice(0, 20)
    .map(({ body }) => [body, urlsFor(body, 10_000)]);
  report('10,000 URLs on each of the 20 largest', await race(largest, { rounds: 5, warmUp: 0 }), {
    atLeast: 50,
  });
}
