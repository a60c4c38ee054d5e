import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber } from '../../lib/text/format';
import { Button } from './controls';

const FIRST = 20;
const STEP = 200;

interface Props<T> {
  items: readonly T[];
  class?: string;
  children(item: T): ComponentChildren;
}

/** Sites decide how long our lists are, so only the start is drawn until the user asks. */
export function LongList<T>({ items, class: className = 'stack', children }: Props<T>) {
  const [shown, setShown] = useState(FIRST);
  if (items.length === 0) return null;
  return (
    <>
      <ul class={className}>
        {items.slice(0, shown).map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      {items.length > shown && (
        <Button class="link" onClick={() => setShown(shown + STEP)}>
          Show more ({formatNumber(items.length - shown)} left)
        </Button>
      )}
    </>
  );
}
