import { expect } from 'vitest';
import { crawlerFor, wholeCatalogue } from '../../lib/crawlers';
import { checkPath, selectGroup } from '../../lib/robots';
import { takeOffBlocks } from '../../lib/robots/ai-policy/our-blocks';
import { writePolicy } from '../../lib/robots/ai-policy/write-policy';
import { parse } from './robots';

/** Holds the writer's promises on one file, and gives what it wrote. */
export function expectSoundPolicy(text, choices, picks, paths) {
  const { text: written, steps } = writePolicy(text, choices, picks);
  const [before, after, owners] = [parse(text), parse(written), parse(takeOffBlocks(text).own)];
  const shown = new Map(
    steps.flatMap(({ choice, touched }) =>
      touched.map(({ token, isIncluded }) => [token, isIncluded ? choice : `do not ${choice}`]),
    ),
  );
  const star = selectGroup(before, ['*']);
  const faults = [...wholeCatalogue(), crawlerFor('Unnamed')].flatMap(({ token, chain }) => {
    const [was, is] = [selectGroup(before, chain), selectGroup(after, chain)];
    return paths.flatMap((path) => {
      const [had, has] = [checkPath(was, path).allowed, checkPath(is, path).allowed];
      const asOwned = checkPath(selectGroup(owners, chain), path).allowed;
      const isSound = {
        block: !has,
        allow: !has || had || asOwned || checkPath(star, path).allowed,
        'do not block': has === asOwned,
        'do not allow': has === had,
        undefined: has === had,
      }[shown.get(token)];
      return isSound ? [] : `${token} ${path}`;
    });
  });
  expect(faults).toEqual([]);
  expect(writePolicy(written, choices, picks).text).toBe(written);
  return written;
}

export const all = (choice) => ({
  'ai-training': choice,
  'ai-search': choice,
  'user-triggered': choice,
});

/** Blocking, with either answer on Google, and then allowing gives what allowing alone would. */
export function expectUndone(text) {
  const write = (from, choices, google) =>
    writePolicy(from, choices, { 'Google-Extended': google }).text;
  const allowed = writePolicy(text, all('allow')).text;
  const sparing = write(text, { 'ai-training': 'block' }, false);
  const blocking = write(sparing, { 'ai-training': 'block' }, true);
  expect(blocking).toBe(write(text, { 'ai-training': 'block' }, true));
  for (const blocked of [sparing, write(blocking, all('block'), true)])
    expect(writePolicy(blocked, all('allow')).text).toBe(allowed);
  const comments = (file) => file.match(/#.*/g) ?? [];
  expect(comments(allowed)).toEqual(comments(text));
  return allowed;
}
