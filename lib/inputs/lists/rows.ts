import Papa from 'papaparse';

/** Calls `onRow` with each row's cells. Without a delimiter, a row is a line. */
export async function forEachRow(
  pieces: AsyncIterable<string>,
  delimiter: string | undefined,
  onRow: (cells: string[]) => void,
): Promise<void> {
  let [pending, wanted, linesBefore] = ['', 0, 0];
  /** Gives where a quoted cell begins that `pending` does not end. */
  function flush(): number | undefined {
    const text = pending.slice(0, -1);
    const { data, errors } =
      delimiter && text !== ''
        ? Papa.parse<string[]>(text, { delimiter, newline: '\n' })
        : { data: text.split('\n').map((line) => [line]), errors: [] };
    if (errors.some(({ code }) => code === 'MissingQuotes')) return errors[0]?.index ?? 0;
    for (const cells of data) onRow(cells);
    linesBefore += text.match(/\n/g)?.length ?? 0;
    [pending, linesBefore] = ['', linesBefore + 1];
    return undefined;
  }
  for await (const piece of pieces) {
    pending += piece;
    // What ends inside a quoted cell is read again once it has doubled.
    if (pending.length >= wanted) wanted = flush() === undefined ? 0 : pending.length * 2;
  }
  const openAt = pending === '' ? undefined : flush();
  if (openAt === undefined) return;
  const line = linesBefore + pending.slice(0, openAt).split('\n').length;
  throw new Error(
    `A quotation mark on line ${line} is never closed, so the rows after it cannot be told apart.`,
  );
}
