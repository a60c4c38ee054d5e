import type { ComponentChildren } from 'preact';

export function Masthead({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <header class="masthead">
      <link rel="icon" href="/icons/32.png" />
      <img src="/icons/icon.svg" alt="" width="30" height="30" />
      <h1>
        Robots Lens <span>{title}</span>
      </h1>
      {children}
    </header>
  );
}
