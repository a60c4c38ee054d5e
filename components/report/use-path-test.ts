import { useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import type { CheckedReport, Report } from '../../lib/report/report';
import { crawlableUrl, resolveTyped } from '../../lib/text/web-url';
import { useAsync } from '../shared/use-async';
import { useKept } from '../shared/use-kept';
import type { ShownTab } from './tab';

export interface PathTest {
  input: string;
  setInput(input: string): void;
  /** Permits a request to the typed URL's origin. */
  confirm(): void;
  /** What stands between the input and an answer, if anything. */
  hint?: string;
  /** The report on the typed URL, or on the page when nothing is typed. */
  report?: Report;
}

export function usePathTest(
  page: CheckedReport,
  { id: tabId, incognito }: ShownTab,
  allCrawlers: boolean,
): PathTest {
  const [input, setInput] = useKept('path', '');
  const [confirmedOrigin, setConfirmedOrigin] = useState<string>();
  const isBlank = input.trim() === '';
  const target = isBlank ? new URL(page.url) : resolveTyped(input, page.url);
  const isForeign = !!target && target.origin !== page.site.origin;
  const awaitsEnter = isForeign && target.origin !== confirmedOrigin;
  const url = target && !awaitsEnter ? crawlableUrl(target) : undefined;
  const needsAsking = url !== undefined && (!isBlank || allCrawlers);

  const { value, error } = useAsync(
    () =>
      needsAsking
        ? ask('testUrl', { url, incognito, mayFetch: isForeign, allCrawlers, tabId })
        : undefined,
    [url, needsAsking, allCrawlers, page],
  );
  // An answer one keystroke old may stay for a moment, but never one from another site's file.
  const answer = value && target && new URL(value.url).origin === target.origin ? value : undefined;
  const test = { input, setInput, confirm: () => setConfirmedOrigin(target?.origin) };

  if (isBlank) return { ...test, report: needsAsking && answer?.url === page.url ? answer : page };
  if (!target)
    return { ...test, hint: 'Enter a path, or a URL that starts with http:// or https://.' };
  if (awaitsEnter)
    return { ...test, hint: `Press Enter to fetch the robots.txt of ${target.origin}.` };
  return {
    ...test,
    report: answer,
    hint: error ?? (isForeign && !answer ? 'Checking…' : undefined),
  };
}
