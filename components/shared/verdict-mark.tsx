import { Icon } from './icon';

export function VerdictMark({ allowed }: { allowed: boolean }) {
  return (
    <span class={`toned ${allowed ? 'good' : 'bad'}`}>
      <Icon name={allowed ? 'check' : 'cross'} /> {allowed ? 'Allowed' : 'Blocked'}
    </span>
  );
}
