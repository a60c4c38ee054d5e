import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  label: string;
  /** Names what will be lost. */
  question: string;
  onConfirm(): void;
}

export function ConfirmButton({ label, question, onConfirm }: Props) {
  const [isAsking, setAsking] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), [isAsking]);
  return (
    <>
      <button type="button" class="danger" onClick={() => setAsking(true)}>
        {label}…
      </button>
      {isAsking && (
        <dialog ref={dialog} class="card" aria-label={label} onClose={() => setAsking(false)}>
          <form method="dialog" class="stack">
            <p>{question}</p>
            <div class="row">
              <button type="submit">Cancel</button>
              <button type="submit" class="danger" onClick={onConfirm}>
                {label}
              </button>
            </div>
          </form>
        </dialog>
      )}
    </>
  );
}
