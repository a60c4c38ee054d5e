import { formatAge, formatBytes } from '../text/format';
import type { SiteSummary } from './site-summary';

/** As in `HTTP 200 · 1.2 KiB · 3 min ago`. */
export function fetchSummary({ copy, failure }: SiteSummary, now: number): string {
  if (failure)
    return `${failure.status ? `HTTP ${failure.status}` : 'No answer'} · tried ${formatAge(failure.failedAt, now)}`;
  if (!copy) return '';
  const size = copy.bytes > 0 && `${formatBytes(copy.bytes)}${copy.truncated ? '+' : ''}`;
  return [`HTTP ${copy.status}`, size, formatAge(copy.fetchedAt, now)].filter(Boolean).join(' · ');
}
