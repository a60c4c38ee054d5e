import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { askLikePython, parseLikePython } from '../../lib/robots/readers/python-parser';
import { findPython } from '../../scripts/programs';
import { hasCases, readCases } from '../support/cases';
import { SEED } from '../support/robots';

const python = findPython();

function ours(body, checks) {
  let groups;
  try {
    groups = parseLikePython(Buffer.from(body, 'base64'));
  } catch {
    return checks.map(() => 'raises');
  }
  return checks.map(([token, url]) => {
    const { allowed, group } = askLikePython(groups, url, token);
    return [
      allowed,
      group?.delay ?? null,
      group?.rate ? [group.rate.requests, group.rate.seconds] : null,
    ];
  });
}

function differences(cases) {
  const script = fileURLToPath(new URL('ask_python.py', import.meta.url));
  const real = JSON.parse(
    execFileSync(python, [script], { input: JSON.stringify(cases), maxBuffer: 2 ** 28 }).toString(),
  );
  return cases.flatMap(([body, checks], at) =>
    ours(body, checks)
      .map((answer, n) => ({
        file: atob(body).slice(0, 200),
        check: checks[n],
        answer,
        real: real[at][n],
      }))
      .filter((each) => JSON.stringify(each.answer) !== JSON.stringify(each.real)),
  );
}

const base64 = (text) => Buffer.from(text).toString('base64');

test.skipIf(!hasCases || !python)(
  'our reading of Python matches the real one on the conformance cases',
  () => {
    const singles = [...readCases('google-spec.jsonl'), ...readCases('reported.jsonl')];
    const cases = [
      ...readCases('real-files.jsonl.gz').map(({ body, checks }) => [
        body,
        checks.map(([token, url]) => [token, url]),
      ]),
      ...singles.map(({ body, robots, token, url }) => [body ?? base64(robots), [[token, url]]]),
    ];
    expect(differences(cases).slice(0, 10)).toEqual([]);
  },
);

test.skipIf(!python)('and on generated files', () => {
  const path = fc.string({
    unit: fc.constantFrom('a', 'a/', '?', ';', '*', '%61', '%2F', '%E9', 'é', ' '),
    maxLength: 3,
  });
  const line = fc.oneof(
    fc.constantFrom('*', 'mybot', 'Bot', '', 'other').map((agent) => `User-agent: ${agent}`),
    fc
      .tuple(fc.constantFrom('Allow: /', 'disallow:/', 'Disallow: '), path)
      .map((parts) => parts.join('')),
    fc.constantFrom(
      '',
      ' ',
      '# x',
      'Crawl-delay: 2',
      'Crawl-delay: 1.5',
      'Request-rate: 1/5',
      'Sitemap: x',
      '\f',
    ),
  );
  const file = fc
    .array(line, { minLength: 3, maxLength: 10 })
    .map((lines) => base64(lines.join('\n')));
  const checks = fc.array(
    path.map((tail) => ['MyBot/1.0', `https://a.test/${tail}`]),
    { minLength: 5 },
  );
  expect(
    differences(fc.sample(fc.tuple(file, checks), { ...SEED, numRuns: 2000 })).slice(0, 10),
  ).toEqual([]);
});
