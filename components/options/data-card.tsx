import { ask } from '../../lib/browser/messages/client';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import { addWatches, watchesItem } from '../../lib/browser/storage/watch-list';
import type { Settings } from '../../lib/settings/schema';
import { exportSettings, importSettings } from '../../lib/settings/transfer';
import { errorMessage } from '../../lib/text/format';
import { Card } from '../shared/card';
import { Button, ConfirmButton, FileButton } from '../shared/controls';
import { download } from '../shared/download';
import { useAction } from '../shared/use-action';

async function importFile(file: File, current: Settings): Promise<string> {
  let imported: Settings;
  try {
    const { watches, ...settings } = await importSettings(file, current);
    if (watches) await addWatches(watches);
    imported = settings;
  } catch (error) {
    throw new Error(`Nothing was changed. ${errorMessage(error)}`);
  }
  await updateSettings(() => imported);
  return `Imported ${file.name}.`;
}

async function erase(): Promise<string> {
  await ask('eraseAll', null);
  return 'Everything has been erased.';
}

export function DataCard({ settings }: { settings: Settings }) {
  const { run, outcome } = useAction();
  return (
    <Card
      title="Your data"
      intro="Everything stays in this browser. Nothing is sent to us or to anyone else."
    >
      <div class="row">
        <Button
          onClick={() =>
            run(async () =>
              download(
                'robots-lens-settings.json',
                exportSettings(settings, (await watchesItem.load()).sites),
              ),
            )
          }
        >
          Download settings
        </Button>
        <FileButton
          label="Import settings"
          onFile={(file) => run(() => importFile(file, settings))}
        />
        <span class="grow" />
        <ConfirmButton
          label="Erase all data"
          question="This erases your settings, watched sites, audits, recorded visits, drafts, earlier versions and cached files. It cannot be undone."
          onConfirm={() => run(erase)}
        />
      </div>
      {outcome}
    </Card>
  );
}
