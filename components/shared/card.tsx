import type { ComponentChildren } from 'preact';

interface Props {
  id?: string;
  title: string;
  intro?: ComponentChildren;
  /** Controls beside the title. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Card({ id, title, intro, actions, children }: Props) {
  return (
    <section id={id} class="card stack" aria-label={title}>
      <div class="row">
        <div class="card-title">
          <h2>{title}</h2>
          {intro && <p class="muted">{intro}</p>}
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}
