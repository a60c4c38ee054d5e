import { splitLines } from '..';
import { agentsOf } from '../groups';
import { crawlerNamedBy } from '../names';
import { isUsageField, splitStatement } from '../usage';
import type { PolicyChoices } from './plan-policy';
import { parseText } from './set-aside';

const KEYS = [
  ['ai-training', /ai-train|train-ai|train-genai/],
  ['ai-search', /ai-input|ai-use/],
] as const;

/** Makes the Content-Signal and Content-Usage lines that exist say what was chosen. */
export function agreeSignals(text: string, choices: PolicyChoices, leftOut: ReadonlySet<string>) {
  const robots = parseText(text);
  const lines = splitLines(text);
  const spared = new Set(
    robots.groups
      .filter((group) =>
        agentsOf(group).every((agent) => leftOut.has(crawlerNamedBy(agent)?.token ?? '')),
      )
      .flatMap(({ runs }) => runs.flatMap(({ records }) => records)),
  );
  const changed: string[] = [];
  for (const directive of robots.directives) {
    const { field, line } = directive;
    if (!isUsageField(field) || spared.has(directive)) continue;
    const before = lines[line - 1] ?? '';
    let after = before;
    for (const [purpose, keys] of KEYS) {
      const choice = choices[purpose];
      // A refusal for one folder is the owner's exception, like a crawler's own Disallow.
      if (!choice || (choice === 'allow' && splitStatement(directive).pattern.length > 1)) continue;
      const value = (choice === 'allow' ? 'yes' : 'no').slice(
        0,
        field === 'content-usage' ? 1 : undefined,
      );
      after = after.replace(
        new RegExp(`([\\s,:](?:${keys.source})\\s*=\\s*)(?:yes|no|y|n)\\b`, 'gi'),
        `$1${value}`,
      );
    }
    if (after.toLowerCase() === before.toLowerCase()) continue;
    lines[line - 1] = after;
    changed.push(`Line ${line} becomes ${after.trim()}`);
  }
  return { text: changed.length > 0 ? lines.join('\n') : text, changed };
}
