import { type Finding, SEVERITIES } from '../lib/robots/lint/finding';
import { count, formatNumber } from '../lib/text/format';

export const hasError = (findings: Pick<Finding, 'severity'>[]) =>
  findings.some(({ severity }) => severity === 'error');

export function describeFinding({
  severity,
  id,
  message,
  evidence,
  fix,
  count: total,
}: Finding): string[] {
  const more = total > evidence.length ? [`and ${formatNumber(total - evidence.length)} more`] : [];
  return [
    `${severity} [${id}] ${message}`,
    ...[...evidence, ...more, `Fix: ${fix}`].map((line) => `  ${line}`),
    '',
  ];
}

export function summarise(findings: Finding[]): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
  return parts.length > 0 ? `${parts.join(', ')}.` : 'No findings.';
}
