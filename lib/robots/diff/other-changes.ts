import { clip } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { type Directive, type Robots, readValue } from '..';
import { type Field, fieldLabel } from '../fields';
import { agentsOf, firstLineOf } from '../groups';
import { isUsageField } from '../usage';
import type { Audience } from './audiences';
import { describeCrawlers } from './wording';

/** A change that flips no verdict. */
export interface OtherChange {
  kind: 'crawl-delay' | 'sitemap' | 'signal';
  sentence: string;
}

const MAX_NAMES = 50;

const seconds = (delay: number | undefined) => (delay === undefined ? 'none' : `${delay} s`);

export function delayChanges(
  audiences: readonly Audience[],
  first: readonly string[],
): OtherChange[] {
  const byChange = groupBy(
    audiences.filter(({ before, after }) => before?.crawlDelay !== after?.crawlDelay),
    ({ before, after }) => `from ${seconds(before?.crawlDelay)} to ${seconds(after?.crawlDelay)}`,
  );
  return [...byChange].map(([change, alike]) => {
    const who = describeCrawlers(
      alike.flatMap((each) => each.tokens()),
      first,
    );
    return { kind: 'crawl-delay', sentence: `${who}: Crawl-delay goes ${change}` };
  });
}

export function statementChanges(before: Robots, after: Robots): OtherChange[] {
  const [was, is] = [statementsOf(before), statementsOf(after)];
  const changes: OtherChange[] = [];
  for (const [own, other, verb] of [
    [was, is, 'Removed'],
    [is, was, 'Added'],
  ] as const) {
    for (const [key, { field, directive, scope }] of own) {
      if (other.has(key)) continue;
      const line = `${fieldLabel(field)}: ${clip(readValue(directive), 200)}`;
      const sentence = `${verb} ${line}${scope ? `, for ${clip(scope, 200)}` : ''}`;
      changes.push({ kind: field === 'sitemap' ? 'sitemap' : 'signal', sentence });
    }
  }
  return changes;
}

/** By a key that neither order nor spacing affects. */
function statementsOf({ directives, groups }: Robots) {
  const statements = new Map<string, { field: Field; directive: Directive; scope?: string }>();
  let passed = 0;
  for (const directive of directives) {
    const { field, octets, line } = directive;
    if (field === 'sitemap' || field === 'license')
      statements.set(field + octets, { field, directive });
    if (field[0] !== 'c' || !isUsageField(field)) continue;
    while (passed < groups.length && firstLineOf(groups[passed]!) < line) passed++;
    const group = groups[passed - 1];
    const scope = group ? agentsOf(group).slice(0, MAX_NAMES).map(readValue).sort().join(', ') : '';
    const items = octets.split(/[\s,]+/).sort();
    statements.set(`${field} ${items} ${scope}`.toLowerCase(), { field, directive, scope });
  }
  return statements;
}
