import type { Tally } from '../lib/checks/result';
import { type Change, describeCause, diffRobots, INCOMPLETE, NO_CHANGE } from '../lib/robots/diff';
import { describeItem, describeLine, foldChanges, foldOtherChanges } from '../lib/robots/diff/fold';
import { robotsOf } from '../lib/site/record';
import { count } from '../lib/text/format';
import { type Annotation, printAnnotations } from './github';
import { type Options, readCrawler, spellingHint } from './options';
import { print, printJson, UsageError, warn } from './output';
import { readRobots } from './read-robots';

export async function diff(
  [oldFile, newFile, ...agents]: string[],
  options: Options,
): Promise<Tally> {
  if (!oldFile || !newFile) throw new UsageError('diff needs an old robots.txt and a new one.');
  const crawlers = agents.map(readCrawler);
  const [before, after] = [await readRobots(oldFile, options), await readRobots(newFile, options)];
  const difference = diffRobots(robotsOf(before), robotsOf(after), {
    crawlers,
    isExclusive: crawlers.length > 0,
  });
  const { complete, changes, otherChanges } = difference;
  const folded = foldChanges(difference);
  const notes = [
    ...[before, after].flatMap(({ name, notice }) => (notice ? `${name}: ${notice}` : [])),
    ...crawlers.flatMap(spellingHint),
  ];

  if (options.json) {
    const rows = changes.map(
      ({ scope: _scope, ruleBefore = null, ruleAfter = null, ...change }) => ({
        ...change,
        ruleBefore,
        ruleAfter,
      }),
    );
    await printJson({
      old: before.name,
      new: after.name,
      complete,
      changes: rows,
      otherChanges,
      notes,
    });
  } else {
    const detail = (change: Change) =>
      `${change.example} becomes ${change.after}: ${describeCause(change)}`;
    if (options.format) {
      await printAnnotations([
        ...changes.map(
          (change): Annotation => ({
            severity: change.after === 'blocked' ? 'error' : 'warning',
            title: `newly ${change.after}`,
            message: `${change.sentence}. ${detail(change)}`,
            source: after.name,
            line: change.ruleAfter?.line,
          }),
        ),
        ...otherChanges.map(
          ({ kind, sentence }): Annotation => ({
            severity: 'note',
            title: kind,
            message: sentence,
            source: after.name,
          }),
        ),
      ]);
    } else {
      await print([
        ...folded.flatMap(({ sentence, items }) => [
          sentence,
          ...items.map(
            (change) =>
              `  ${items.length > 1 ? `${describeItem(change)} (${describeLine(change)})` : detail(change)}`,
          ),
        ]),
        ...foldOtherChanges(difference).flatMap(({ sentence, items }) => [
          sentence,
          ...items.map((item) => `  ${item}`),
        ]),
      ]);
    }
    const unchanged =
      crawlers.length > 0
        ? `No URL changes its verdict for ${crawlers.map(({ token }) => token).join(', ')}.`
        : NO_CHANGE;
    if (changes.length > 0 || complete)
      await print([
        changes.length > 0 ? `${count(folded.length, 'change')} of verdict.` : unchanged,
      ]);
    notes.forEach(warn);
  }
  if (!complete) warn(`${INCOMPLETE}.`);
  return { hasFailed: changes.length > 0, hasGaps: !complete };
}
