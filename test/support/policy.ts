import { expect } from 'vitest';
import { crawlerFor, wholeCatalogue } from '../../lib/crawlers';
import { checkPath, selectGroup } from '../../lib/robots';
import { writePolicy } from '../../lib/robots/ai-policy/write-policy';
import { parse } from './robots';

/** Holds the writer's promises on one file, and gives what it wrote. */
export function expectSoundPolicy(text, choices, picks, paths) {
  const { text: written, steps } = writePolicy(text, choices, picks);
  const [before, after] = [parse(text), parse(written)];
  const shown = new Map(
    steps.flatMap(({ choice, touched }) =>
      touched.flatMap(({ token, isIncluded }) => (isIncluded ? [[token, choice]] : [])),
    ),
  );
  const star = selectGroup(before, ['*']);
  const faults = [...wholeCatalogue(), crawlerFor('Unnamed')].flatMap(({ token, chain }) => {
    const [was, is] = [selectGroup(before, chain), selectGroup(after, chain)];
    return paths.flatMap((path) => {
      const [had, has] = [checkPath(was, path).allowed, checkPath(is, path).allowed];
      const isSound = {
        block: !has,
        allow: !has || had || checkPath(star, path).allowed,
        undefined: has === had,
      }[shown.get(token)];
      return isSound ? [] : `${token} ${path}`;
    });
  });
  expect(faults).toEqual([]);
  expect(writePolicy(written, choices, picks).text).toBe(written);
  return written;
}
