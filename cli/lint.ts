import { lintRobots } from '../lib/robots/lint';
import { type Finding, SEVERITIES } from '../lib/robots/lint/finding';
import { count, formatNumber } from '../lib/text/format';
import { parseWebUrl } from '../lib/text/web-url';
import { EXIT, type ExitCode, UsageError } from './exit';
import { print, printJson, warn } from './output';
import { readSource } from './source';

export async function lint(
  [file, ...extra]: string[],
  { json }: { json?: boolean },
): Promise<ExitCode> {
  if (!file || extra.length > 0) throw new UsageError('lint needs exactly one robots.txt.');
  const { name, copy, notice } = await readSource(file);
  const contentType = parseWebUrl(name) && (copy.contentType ?? null);
  const results =
    copy.kind === 'file'
      ? lintRobots({ body: copy.body, truncated: copy.truncated, contentType })
      : [];
  const findings = results.map(({ finding }) => finding);

  // Where there are findings, they already say what the notice would.
  const notes = notice && findings.length === 0 ? [notice] : [];
  if (json) {
    printJson({ source: name, findings, notes });
  } else {
    print([...findings.flatMap(describe), summarise(findings)]);
    notes.forEach(warn);
  }
  return findings.some(({ severity }) => severity === 'error') ? EXIT.found : EXIT.ok;
}

function describe({ severity, id, message, evidence, fix, count: total }: Finding): string[] {
  const more = total > evidence.length ? [`and ${formatNumber(total - evidence.length)} more`] : [];
  return [
    `${severity} [${id}] ${message}`,
    ...[...evidence, ...more, `Fix: ${fix}`].map((line) => `  ${line}`),
    '',
  ];
}

function summarise(findings: Finding[]): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
  return parts.length > 0 ? `${parts.join(', ')}.` : 'No findings.';
}
