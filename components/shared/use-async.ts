import { useEffect, useState } from 'preact/hooks';
import { errorMessage } from '../../lib/text/format';

interface AsyncState<T> {
  value?: T;
  error?: string;
}

/** The result of the latest `load`. The previous one stays until it arrives; late ones are dropped. */
export function useAsync<T>(load: () => Promise<T> | undefined, inputs: unknown[]): AsyncState<T> {
  const [state, setState] = useState<AsyncState<T>>({});
  useEffect(() => {
    let isLatest = true;
    Promise.resolve(load()).then(
      (value) => isLatest && setState({ value }),
      (error) => isLatest && setState({ error: errorMessage(error) }),
    );
    return () => {
      isLatest = false;
    };
  }, inputs);
  return state;
}
