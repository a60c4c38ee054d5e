import { clip, count } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { matches } from '../pattern';
import { generalPaths } from '../reach';
import { type Change, type Difference, INCOMPLETE } from '.';
import { describeScope, describeWho } from './wording';

/** Past this many, patterns are not compared with one another. */
const MAX_COMPARED = 1000;

/** All that one audience loses, or all that it gains. */
interface FoldedChange {
  sentence: string;
  crawlers: string[];
  isLoss: boolean;
  /** One for each pattern. */
  items: Change[];
}

const keyOf = ({ scope }: Change) => `${scope.pattern} ${scope.isPartial}`;

/** One sentence for each audience and direction, the worst first, without what a wider change implies. */
export function foldChanges({ changes, first }: Difference): FoldedChange[] {
  const positions = new Map<string, number[]>();
  changes.forEach(({ crawlers, after }, at) => {
    for (const token of crawlers) {
      const key = `${after} ${token}`;
      if (!positions.get(key)?.push(at)) positions.set(key, [at]);
    }
  });
  const audiences = [...groupBy(positions, ([, own]) => own.join()).values()].map((members) => ({
    crawlers: members.map(([key]) => key.slice(key.indexOf(' ') + 1)),
    items: withoutImplied(members[0]![1].map((at) => changes[at]!)),
  }));
  const alike = groupBy(audiences, ({ items }) => `${items[0]?.after} ${items.map(keyOf).sort()}`);
  return [...alike.values()].map((group) => {
    const [crawlers, { items }] = [group.flatMap((each) => each.crawlers), group[0]!];
    const [item, another] = items;
    const isLoss = item!.after === 'blocked';
    const what = another
      ? `URLs that match ${count(items.length, 'pattern')}`
      : describeScope(item!.scope);
    return { sentence: `${describeWho(crawlers, first, isLoss)} ${what}`, crawlers, isLoss, items };
  });
}

function withoutImplied(all: Change[]): Change[] {
  const items = [...groupBy(all, keyOf).values()].map(([item]) => item!);
  if (items.length > MAX_COMPARED) return items;
  const kept = new Set(items);
  for (const item of items) {
    const paths = generalPaths(item.scope.pattern ?? '/');
    const implies = ({ scope: { pattern = '/', isPartial } }: Change) =>
      !isPartial && paths.every((path) => matches(pattern, path));
    if (items.some((other) => other !== item && kept.has(other) && implies(other)))
      kept.delete(item);
  }
  return [...kept];
}

/** As in `/a`, or `part of /a` when other rules keep some of it as it was. */
export const describeItem = ({ scope: { pattern = '/', isPartial } }: Change) =>
  `${isPartial ? 'part of ' : ''}${clip(pattern, 120)}`;

export const describeLine = ({ ruleBefore, ruleAfter }: Change) =>
  ruleAfter ? `line ${ruleAfter.line}` : `was line ${ruleBefore?.line}`;

/** Sitemap lines that came together, or went together, share a sentence. */
export function foldOtherChanges({ otherChanges }: Difference) {
  const groups = groupBy(otherChanges, ({ kind, sentence }) =>
    kind === 'sitemap' ? sentence.split(' ')[0] : sentence,
  );
  return [...groups].map(([verb, group]) => {
    if (group.length === 1) return { sentence: group[0]!.sentence, items: [] };
    const items = group.map(({ sentence }) => sentence.replace(/^.*?: /, ''));
    return { sentence: `${verb} ${count(items.length, 'sitemap')}`, items };
  });
}

/** One sentence for all of it. Absent when the files are known to mean the same. */
export function summariseDifference(difference: Difference): string | undefined {
  const folded = foldChanges(difference);
  const [worst, ...others] = [...folded, ...foldOtherChanges(difference)];
  if (!worst) return difference.complete ? undefined : INCOMPLETE;
  const [item, another] = folded[0]?.items ?? [];
  const sentence =
    item && another ? `${worst.sentence}, such as ${describeItem(item)}` : worst.sentence;
  return others.length > 0 ? `${sentence}, and ${count(others.length, 'more change')}` : sentence;
}
