import { useState } from 'preact/hooks';
import { errorMessage } from '../../lib/text/format';

/** Runs what a user asked for, and gives an element that says how it went. */
export function useAction() {
  const [state, setState] = useState<{ text?: string; failed?: boolean; busy?: boolean }>({});

  /** A string that `action` returns is shown as its success. */
  async function run(action: () => unknown): Promise<void> {
    setState({ busy: true });
    try {
      const result = await action();
      setState(typeof result === 'string' ? { text: result } : {});
    } catch (error) {
      setState({ text: errorMessage(error), failed: true });
    }
  }

  const tone = state.failed ? 'bad' : 'good';
  const outcome = (
    <p role="status" class={state.text ? `outcome callout ${tone}` : 'outcome'}>
      {state.text}
    </p>
  );
  return { run, outcome, busy: !!state.busy };
}
