import { ask } from '../../lib/browser/messages/client';
import { loginsItem } from '../../lib/browser/storage/login-choices';
import { Card } from '../shared/card';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-stored';
import { RemovableList } from './removable-list';

export function LoginsCard() {
  const origins = useStored(loginsItem)?.origins ?? [];
  const { run, outcome } = useAction();
  if (origins.length === 0) return null;
  return (
    <Card
      title="Sites read with your login"
      intro="When these ask for a login, their robots.txt is requested again with the browser's. No password is stored."
    >
      <RemovableList
        items={origins}
        onRemove={(origin) => run(() => ask('setLogin', { origin, incognito: false, isOn: false }))}
      />
      {outcome}
    </Card>
  );
}
