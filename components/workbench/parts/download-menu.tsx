import { useRef } from 'preact/hooks';
import { Button } from '../../shared/controls';
import { Icon } from '../../shared/icon';

/** Under each heading, what each label does. */
export type Downloads = Record<string, Record<string, () => unknown> | undefined>;

export function DownloadMenu({ downloads }: { downloads: Downloads }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const groups = Object.entries(downloads).filter(([, items]) => Object.keys(items ?? {}).length);
  function close() {
    menu.current!.open = false;
    menu.current!.querySelector('summary')!.focus();
  }
  if (groups.length === 0) return null;
  return (
    <details
      ref={menu}
      class="menu"
      onKeyDown={({ key }) => key === 'Escape' && close()}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        currentTarget.open &&= currentTarget.contains(relatedTarget as Node);
      }}
    >
      <summary class="button">
        Download <Icon name="chevron" />
      </summary>
      <div class="card" tabIndex={-1}>
        {groups.map(([heading, items = {}]) => (
          <fieldset key={heading}>
            <legend class="aside">{heading}</legend>
            {Object.entries(items).map(([label, save]) => (
              <Button
                key={label}
                class="quiet"
                onClick={() => {
                  close();
                  save();
                }}
              >
                {label}
              </Button>
            ))}
          </fieldset>
        ))}
      </div>
    </details>
  );
}
