import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import type { Details } from '../../lib/report/details';
import type { FileReview } from '../../lib/report/details/file-review';
import type { CheckedReport, Report } from '../../lib/report/report';
import { Icon } from '../shared/icon';

/** What each part below the verdict is drawn from. */
export interface TabView {
  tab: ShownTab;
  report: CheckedReport;
  /** These two arrive after the verdict has been painted. */
  details?: Details;
  file?: FileReview;
  /** The report on a path that the user typed, which takes the page's place in the verdict. */
  tested?: Report;
}

const kept = new Map<string, unknown>();

/** State that outlives its component, which comes and goes as a tab moves from page to page. */
export function useKept<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(kept.has(key) ? (kept.get(key) as T) : initial);
  function keep(next: T): void {
    kept.set(key, next);
    setValue(next);
  }
  return [value, keep];
}

interface Props {
  title: string;
  /** A few words that spare the user from opening it. */
  gist?: ComponentChildren;
  /** Stands in for its content until it is opened. */
  folded?: ComponentChildren;
  children: ComponentChildren;
}

/** Has a section open before the user has touched it. */
export const unfoldAtFirst = (title: string) => kept.set(`fold ${title}`, true);

/** Its content is built only while it is open. */
export function Fold({ title, gist, folded, children }: Props) {
  const [isOpen, setOpen] = useKept(`fold ${title}`, false);
  const element = useRef<HTMLDetailsElement>(null);
  const wasOpen = useRef(isOpen);
  useEffect(() => {
    if (isOpen && !wasOpen.current) element.current?.scrollIntoView({ block: 'nearest' });
    wasOpen.current = isOpen;
  }, [isOpen]);
  return (
    <>
      <details
        class="fold"
        ref={element}
        open={isOpen}
        onToggle={(event) => setOpen(event.currentTarget.open)}
      >
        <summary>
          <Icon name="chevron" />
          <h2>{title}</h2>
          <span class="gist">{gist}</span>
        </summary>
        {isOpen && <div class="fold-body stack">{children}</div>}
      </details>
      {!isOpen && folded && <div class="folded">{folded}</div>}
    </>
  );
}
