import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../shared/icon';

interface Props {
  title: string;
  /** A few words that spare the user from opening it. */
  gist?: ComponentChildren;
  children: ComponentChildren;
}

/** Its content is built only while it is open. */
export function Fold({ title, gist, children }: Props) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        <h2>{title}</h2>
        <span class="gist">{gist}</span>
      </summary>
      {isOpen && <div class="fold-body stack">{children}</div>}
    </details>
  );
}
