import { test } from 'vitest';
import { decodeBody, pathOf } from '../../lib/robots';
import { allRealFiles, hasCases } from '../support/cases';
import { all, expectSoundPolicy, expectUndone } from '../support/policy';
import { parse } from '../support/robots';

test.runIf(hasCases)('the AI policy writer keeps its promises on real files', () => {
  // Few of the older files name an AI crawler, so a tenth of them will do.
  const files = allRealFiles()
    .map(decodeBody)
    .filter(
      (text, at) =>
        (at % 10 === 0 || /gptbot|ccbot/i.test(text)) &&
        text.length < 100_000 &&
        !/^\s*</.test(text),
    );
  for (const text of files) {
    const rules = parse(text).directives.filter(
      ({ field, octets }) => /allow/.test(field) && octets.startsWith('/'),
    );
    const step = Math.ceil(rules.length / 12);
    const paths = [
      '/',
      ...rules
        .filter((_rule, at) => at % step === 0)
        .map(({ octets }) => pathOf(`//host${octets.replace(/[*$]/g, 'x')}`)),
    ];
    expectSoundPolicy(text, all('allow'), {}, paths);
    const blocked = expectSoundPolicy(
      text,
      { ...all('block'), 'ai-search': 'allow' },
      { 'Google-Extended': false },
      paths,
    );
    expectSoundPolicy(blocked, all('allow'), {}, paths);
    expectUndone(text);
  }
});
