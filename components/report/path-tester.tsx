import { useRef, useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import { isChecked, type Report } from '../../lib/report/report';
import { crawlableUrl, resolveTyped } from '../../lib/text/web-url';
import { submitting } from '../shared/controls';
import { IconButton } from '../shared/icon';
import { useAsync } from '../shared/use-async';
import { useKept } from './fold';

interface PathTest {
  input: string;
  setInput(input: string): void;
  /** Permits a request to the typed URL's origin. */
  confirm(): void;
  /** What stands between the input and an answer, if anything. */
  hint?: string;
  /** The report on the typed URL. */
  report?: Report;
}

export function usePathTest(page: Report, { id: tabId, incognito }: ShownTab): PathTest {
  const [input, setInput] = useKept('path', '');
  const [confirmedOrigin, setConfirmedOrigin] = useState<string>();
  const isOn = isChecked(page) && input.trim() !== '';
  const target = isOn ? resolveTyped(input, page.url) : undefined;
  const isForeign = isOn && !!target && target.origin !== page.site.origin;
  const awaitsEnter = isForeign && target.origin !== confirmedOrigin;
  const url = target && !awaitsEnter ? crawlableUrl(target) : undefined;

  const request = { incognito, mayFetch: isForeign, allCrawlers: false, tabId };
  const { value, error } = useAsync(
    () => (url ? ask('testUrl', { ...request, url }) : undefined),
    [url, page],
  );
  const test = { input, setInput, confirm: () => setConfirmedOrigin(target?.origin) };
  if (!isOn) return test;
  if (!target)
    return { ...test, hint: 'Enter a path, or a URL that starts with http:// or https://.' };
  if (!url) return { ...test, hint: `Press Enter to fetch the robots.txt of ${target.origin}.` };
  // An answer one keystroke old may stay for a moment, but never one from another site's file.
  const answer = value && new URL(value.url).origin === target.origin ? value : undefined;
  if (!answer && isForeign) return { ...test, hint: error, report: { status: 'pending', url } };
  return { ...test, hint: error, report: answer };
}

export function PathTester({ input, setInput, confirm, hint }: PathTest) {
  const field = useRef<HTMLInputElement>(null);
  function clear(): void {
    setInput('');
    field.current?.focus();
  }
  return (
    <form class="tester" onSubmit={submitting(confirm)}>
      <label for="path">Test a path</label>
      <input
        id="path"
        ref={field}
        class="mono"
        placeholder="/path, ?query or a full URL"
        autocomplete="off"
        spellcheck={false}
        value={input}
        onInput={(event) => setInput(event.currentTarget.value)}
      />
      {input && <IconButton icon="cross" label="Clear" title="Back to this page" onClick={clear} />}
      <output for="path" class="muted">
        {hint}
      </output>
    </form>
  );
}
