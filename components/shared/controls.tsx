import type { ComponentChildren, ComponentProps } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export const Button = (button: ComponentProps<'button'>) => <button type="button" {...button} />;

interface SelectProps<T> {
  /** Unless a label stands around it. */
  label?: string;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange(value: NoInfer<T>): void;
}

export function Select<T extends string | number>(props: SelectProps<T>) {
  const { label, value, options, onChange } = props;
  const choose = ({ selectedIndex }: HTMLSelectElement) => onChange(options[selectedIndex]![0]);
  return (
    <select aria-label={label} value={value} onChange={(event) => choose(event.currentTarget)}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface ChoiceProps {
  /** Makes it a radio button of that group. */
  name?: string;
  value?: string;
  title?: string;
  'aria-label'?: string;
  checked: boolean;
  onChange(isOn: boolean): void;
  children: ComponentChildren;
}

export function Choice({ title, onChange, children, ...input }: ChoiceProps) {
  const type = input.name ? 'radio' : 'checkbox';
  return (
    <label class="choice" title={title}>
      <input type={type} {...input} onChange={(event) => onChange(event.currentTarget.checked)} />
      {children}
    </label>
  );
}

/** For a form that is handled in the page. */
export const submitting = (action: (form: HTMLFormElement) => unknown) => (event: Event) => {
  event.preventDefault();
  action(event.currentTarget as HTMLFormElement);
};

/** Draws nothing without a message. */
export function Warning(props: { tone?: string; children: ComponentChildren }) {
  const { tone = 'warn', children } = props;
  return children ? (
    <p class={`callout ${tone}`} role="alert">
      {children}
    </p>
  ) : null;
}

export function Notes({ items = [], look = 'caveat' }: { items?: string[]; look?: string }) {
  return items.map((text) => (
    <p key={text} class={look}>
      {text}
    </p>
  ));
}

interface Props {
  label: string;
  isMultiple?: boolean;
  onFile(...files: [File, ...File[]]): void;
}

export function FileButton({ label, isMultiple, onFile }: Props) {
  return (
    <label class="button file-button">
      {label}
      <input
        type="file"
        multiple={isMultiple}
        class="visually-hidden"
        onChange={({ currentTarget: input }) => {
          const [file, ...more] = Array.from(input.files ?? []);
          // Lets the same file be chosen again.
          input.value = '';
          if (file) onFile(file, ...more);
        }}
      />
    </label>
  );
}

interface ConfirmProps {
  label: string;
  /** Names what will be lost. */
  question: string;
  onConfirm(): void;
}

export function ConfirmButton({ label, question, onConfirm }: ConfirmProps) {
  const [isAsking, setAsking] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), [isAsking]);
  return (
    <>
      <Button class="danger" onClick={() => setAsking(true)}>
        {label}…
      </Button>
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
