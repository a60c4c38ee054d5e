import { useState } from 'preact/hooks';

/** A table's filter, sort and page. Any other change returns to the first page. */
export function useTableView<T extends object>(initial: T) {
  const [view, setView] = useState({ ...initial, page: 0 });
  const change = (part: Partial<typeof view>) =>
    setView((before) => ({ ...before, page: 0, ...part }));
  return [view, change] as const;
}
