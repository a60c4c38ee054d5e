import { useEffect, useState } from 'preact/hooks';

interface Item<T> {
  load(): Promise<T>;
  onChange(listen: (value: T) => void): () => void;
}

/** A stored value, kept current. Undefined until it has loaded. */
export function useStored<T>(item: Item<T>): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    item.load().then(setValue);
    return item.onChange(setValue);
  }, [item]);
  return value;
}
