import { Button } from './controls';

/** Strokes on a 16 by 16 grid. */
const PATHS = {
  check: 'm3.2 8.4 3.2 3.2 6.4-7',
  cross: 'm4 4 8 8m0-8-8 8',
  alert: 'M8 3v6m0 3.6v.1',
  question: 'M5.4 5.6a2.6 2.6 0 1 1 3.9 2.3C8.5 8.4 8 8.8 8 9.8m0 3v.1',
  arrow: 'M3 8h10M9 4l4 4-4 4',
  lock: 'M3.5 7.5h9v6h-9zm2 0V5a2.5 2.5 0 0 1 5 0v2.5',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10V2.5H10',
  dash: 'M4 8h8',
  busy: 'M13.5 8A5.5 5.5 0 1 1 8 2.5',
  refresh: 'M13.3 9.5a5.5 5.5 0 1 1-.6-4.4M13.5 2v3.6H9.9',
  chevron: 'm6 3.5 4.5 4.5L6 12.5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path
        d={PATHS[name]}
        fill="none"
        stroke="currentColor"
        stroke-width="1.8"
        stroke-linecap="round"
        stroke-linejoin="round"
      />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  title?: string;
  isBusy?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, title = label, isBusy, onClick }: ButtonProps) {
  const look = isBusy ? 'quiet spinning' : 'quiet';
  return (
    <Button class={look} aria-label={label} title={title} onClick={onClick}>
      <Icon name={icon} />
    </Button>
  );
}

export function RefreshButton(props: Pick<ButtonProps, 'isBusy' | 'onClick'>) {
  return <IconButton icon="refresh" label="Refresh" title="Fetch robots.txt again" {...props} />;
}

export function VerdictMark({ allowed }: { allowed: boolean }) {
  return (
    <span class={`toned ${allowed ? 'good' : 'bad'}`}>
      <Icon name={allowed ? 'check' : 'cross'} /> {allowed ? 'Allowed' : 'Blocked'}
    </span>
  );
}
