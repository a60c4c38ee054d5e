import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkUrl, parseRobots, splitLines } from '../../lib/robots';
import { parse, SEED } from '../support/robots';

const textOf = (alphabet, maxLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), maxLength, size: 'max' });

/** Tracks every position in the path that the pattern so far can reach. */
function naiveMatch(pattern, path) {
  let reached = [0];
  for (const [at, character] of [...pattern].entries()) {
    if (reached.length === 0) return false;
    if (character === '$' && at === pattern.length - 1) return reached.includes(path.length);
    reached =
      character === '*'
        ? Array.from({ length: path.length + 1 - reached[0] }, (_, skipped) => reached[0] + skipped)
        : reached
            .filter((position) => path[position] === character)
            .map((position) => position + 1);
  }
  return reached.length > 0;
}

test('scanned or indexed, the matcher finds what a naive one finds, in order', () => {
  const rule = fc.record({
    allow: fc.boolean(),
    pattern: textOf('aaabb/*$', 9).map((text) => `/${text}`),
  });
  // Long paths take a branch of their own.
  const padding = fc.constantFrom('', '', '', 'c'.repeat(600));
  const anyTail = fc.tuple(textOf('aaabb/$', 16), padding).map((parts) => parts.join(''));
  const paths = fc.array(anyTail, { minLength: 100, maxLength: 100 });
  fc.assert(
    fc.property(fc.array(rule, { maxLength: 60, size: 'max' }), paths, (rules, tails) => {
      const lines = rules.map(
        ({ allow, pattern }) => `${allow ? 'Allow' : 'Disallow'}: ${pattern}`,
      );
      const robots = parse(['User-agent: *', ...lines].join('\n'));
      for (const tail of tails) {
        const expected = rules
          .map((each, index) => ({ ...each, line: index + 2 }))
          .filter(({ pattern }) => naiveMatch(pattern, `/${tail}`))
          .sort((a, b) => b.pattern.length - a.pattern.length || b.allow - a.allow);
        const {
          allowed,
          rule: winner,
          outranked,
        } = checkUrl(robots, `https://a.test/${tail}`, ['*']);
        const found = winner ? [winner, ...outranked] : [];
        expect([allowed, ...found.map((each) => each.directive.line)].join()).toBe(
          [expected[0]?.allow ?? true, ...expected.map((each) => each.line)].join(),
        );
      }
    }),
    { ...SEED, numRuns: 120 },
  );
});

test('any bytes parse, and every directive points at the line that holds it', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    fc
      .constantFrom(
        'User-agent: *',
        'Disallow',
        'Allow:',
        ' /',
        '*',
        '$',
        '%e',
        '#',
        ':',
        '\n',
        '\r',
        '\r\n',
      )
      .map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 80, size: 'max' }),
      fc.string({ unit: 'binary' }),
      (pieces, url) => {
        const body = Buffer.concat(pieces);
        const robots = parseRobots(body);
        const lines = splitLines(body.toString('latin1'));
        for (const { line, name, octets } of robots.directives) {
          expect(lines[line - 1]).toContain(name);
          expect(lines[line - 1]).toContain(octets);
        }
        const verdict = checkUrl(robots, url, ['a', '*']);
        expect(verdict.allowed || verdict.line <= lines.length).toBe(true);
      },
    ),
    SEED,
  );
});
