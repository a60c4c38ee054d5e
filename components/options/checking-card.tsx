import { browser } from '../../lib/browser/api';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import { MAX_CACHE_MINUTES, type Settings } from '../../lib/settings/schema';
import { count } from '../../lib/text/format';
import { Card } from '../shared/card';
import { Choice, Select } from '../shared/controls';
import { useAction } from '../shared/use-action';
import { useAsync } from '../shared/use-async';

const MODES: [Settings['checkMode'], string][] = [
  ['automatic', 'Automatically, on every page'],
  ['on-open', 'Only when I open the popup'],
];
const CACHE_CHOICES = [1, 10, 60, 6 * 60, 24 * 60, MAX_CACHE_MINUTES];

export function CheckModeChoice({ settings }: { settings: Settings }) {
  const { run, outcome } = useAction();
  return (
    <div role="radiogroup" aria-label="When to check">
      {MODES.map(([checkMode, label]) => (
        <Choice
          key={checkMode}
          name="mode"
          value={checkMode}
          checked={settings.checkMode === checkMode}
          onChange={() => run(() => updateSettings(() => ({ checkMode })))}
        >
          {label}
        </Choice>
      ))}
      {outcome}
    </div>
  );
}

export function CheckingCard({ settings }: { settings: Settings }) {
  const { run, outcome } = useAction();
  const { value: commands } = useAsync(() => browser.commands.getAll(), []);
  const shortcuts = commands?.flatMap(({ name, shortcut }) =>
    shortcut ? `${shortcut} opens the ${name === '_execute_action' ? 'popup' : 'side panel'}.` : [],
  );
  // An imported time need not be one of ours.
  const choices = [...new Set([...CACHE_CHOICES, settings.cacheMinutes])].sort((a, b) => a - b);
  return (
    <Card title="Checking" intro={shortcuts?.join(' ')}>
      <CheckModeChoice settings={settings} />
      <label class="row">
        Keep each site's file for
        <Select
          value={settings.cacheMinutes}
          options={choices.map((minutes) => [minutes, describeMinutes(minutes)])}
          onChange={(cacheMinutes) => run(() => updateSettings(() => ({ cacheMinutes })))}
        />
      </label>
      {outcome}
    </Card>
  );
}

function describeMinutes(minutes: number): string {
  if (minutes > 1440 && minutes % 1440 === 0) return count(minutes / 1440, 'day');
  return minutes % 60 === 0 ? count(minutes / 60, 'hour') : count(minutes, 'minute');
}
