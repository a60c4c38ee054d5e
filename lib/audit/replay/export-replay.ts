import { toCsv } from '../../text/csv';
import type { CrawlerReplay } from './crawler-tally';
import type { Replay } from './replay-wording';

/** No line of the log is in it. */
export function replayJson({ badLines, ...replay }: Replay) {
  const examples = badLines.examples.map(({ file, line }) => ({ file, line }));
  return { version: 1, ...replay, badLines: { count: badLines.count, examples } };
}

const COLUMNS = [
  'token',
  'operator',
  'purpose',
  'access',
  'requests',
  'bytes',
  'forbidden',
  'withoutRules',
  'refused',
  'failed',
  'stoppedByDraft',
  'bytesStoppedByDraft',
  'letInByDraft',
  'bytesLetInByDraft',
  'busiestMinute',
  'crawlDelay',
  'confirmed',
  'notConfirmed',
  'inDoubt',
  'ignoring',
] as const;

/** A row for each crawler. */
export function replayCsv({ crawlers }: Replay): string {
  const rows = crawlers.map(({ pace, confirmation, ...crawler }) => {
    const { confirmed = '', notConfirmed = '' } = confirmation?.error ? {} : { ...confirmation };
    const row = { ...crawler, ...pace, confirmed, notConfirmed };
    return COLUMNS.map((column) => row[column]);
  });
  return toCsv([...COLUMNS], rows);
}

/** What a site report takes of a log. */
export interface LogSection
  extends Pick<Replay, 'summary' | 'notes' | 'notKnown' | 'isTooUnknown'> {
  /** The gravest, if it has any. */
  warning?: string;
  crawlers: Pick<CrawlerReplay, 'token' | 'requests' | 'bytes' | 'forbidden' | 'refused'>[];
}

export function logSection(replay: Replay): LogSection {
  const { summary, notes, crawlers, findings, notKnown, isTooUnknown } = replay;
  const rows = crawlers.slice(0, 10).map((crawler) => {
    const { token, requests, bytes, forbidden, refused } = crawler;
    return { token, requests, bytes, forbidden, refused };
  });
  const warning = findings.find(({ severity }) => severity !== 'note')?.message;
  return { summary, notes, notKnown, isTooUnknown, warning, crawlers: rows };
}
