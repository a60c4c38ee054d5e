import robotsParser from 'robots-parser';
import { checkUrl, parseRobots } from '../../lib/robots';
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

function race(work, options) {
  const sides = [ours, theirs].map(
    (engine) => () => timed(() => work.map(([body, urls]) => engine(body, urls))),
  );
  return sideBySide(sides, options);
}

export async function benchEngine() {
  const all = files();
  const first = all.map((body) => [body, [`${ORIGIN}/shop/page?id=1`]]);
  report('Bytes to first verdict, all files', await race(first, { rounds: 15, warmUp: 3 }), {
    atLeast: 2,
  });

  const largest = all
    .map((body) => ({ body, rules: rulesOf(body).length }))
    .sort((a, b) => b.rules - a.rules)
    .slice(0, 20)
    .map(({ body }) => [body, urlsFor(body, 10_000)]);
  report('10,000 URLs on each of the 20 largest', await race(largest, { rounds: 3, warmUp: 0 }), {
    atLeast: 50,
  });
}
