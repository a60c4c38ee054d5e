import { type ComponentChildren, createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Reference } from '../../lib/report/page-report';
import { shortUrl } from '../../lib/text/web-url';
import { Icon } from '../shared/icon';
import { WebLink } from '../shared/links';

const kept = new Map<string, unknown>();

/** State that outlives its component, which comes and goes as a tab moves from page to page. */
export function useKept<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(kept.has(key) ? (kept.get(key) as T) : initial);
  return [
    value,
    (next) => {
      kept.set(key, next);
      setValue(next);
    },
  ];
}

interface Props {
  title: string;
  /** A few words that spare the user from opening it. */
  gist?: ComponentChildren;
  /** Stands in for its content until it is opened. */
  folded?: ComponentChildren;
  children: ComponentChildren;
}

/** The title of the section that is open before the user has touched it. */
export const UnfoldedAtFirst = createContext('');

/** Its content is built only while it is open. */
export function Fold({ title, gist, folded, children }: Props) {
  const [isOpen, setOpen] = useKept(`fold ${title}`, useContext(UnfoldedAtFirst) === title);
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

const TONES = { allowed: 'good', blocked: 'bad', unchecked: 'neutral', unknown: 'neutral' };

interface RowProps {
  reference: Reference;
  origin: string;
  remark?: string;
}

export function ReferenceRow({ reference: { url, verdict, rule }, origin, remark }: RowProps) {
  return (
    <div>
      <div class="reference" title={url}>
        <span class={`tag ${TONES[verdict]}`}>{verdict}</span>
        <WebLink url={url}>{shortUrl(url, origin)}</WebLink>
        {remark && <span class="tag neutral">{remark}</span>}
      </div>
      {rule && (
        <p class="muted">
          line {rule.line}, <code>{rule.text}</code>
        </p>
      )}
    </div>
  );
}
