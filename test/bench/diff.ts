import { MAX_FILE_BYTES, parseRobots } from '../../lib/robots';
import { diffRobots } from '../../lib/robots/diff';
import { files } from './inputs';
import { median, report } from './measure';

const REPEATS = 7;

/** The rule in the middle goes, and a wildcard rule comes in its place. */
function edited(body) {
  const lines = Buffer.from(body)
    .toString('latin1')
    .split(/\r\n?|\n/);
  const rules = lines.flatMap((line, at) => (/^(?:dis)?allow/i.test(line) ? at : []));
  return Buffer.from(
    lines
      .toSpliced(rules[rules.length >> 1] ?? lines.length, 1, 'Disallow: /*/new-section/')
      .join('\n'),
    'latin1',
  );
}

export function benchDiff() {
  const pairs = files()
    .map((body) => body.subarray(0, MAX_FILE_BYTES))
    .map((body) => [body, edited(body)]);
  const samples = pairs.map(() => ({ parsing: [], comparing: [] }));
  let incomplete = 0;
  for (let round = -2; round < REPEATS; round++) {
    for (const [at, [before, after]] of pairs.entries()) {
      const start = performance.now();
      const parsed = [parseRobots(before), parseRobots(after)];
      const middle = performance.now();
      const { complete } = diffRobots(...parsed);
      const end = performance.now();
      if (round < 0) continue;
      samples[at].parsing.push(middle - start);
      samples[at].comparing.push(end - middle);
      if (round === 0 && !complete) incomplete++;
    }
  }
  const [comparing, parsing] = ['comparing', 'parsing'].map((work) =>
    samples.map((sample) => median(sample[work]) * 1000),
  );
  report('A two-line edit, beside parsing both versions', [median(comparing), median(parsing)], {
    atMost: 5,
    unit: 'µs',
  });
  console.log(
    `  The slowest took ${(Math.max(...comparing) / 1000).toFixed(1)} ms; ${incomplete} were incomplete.`,
  );
}
