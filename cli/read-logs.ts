import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LogReplay } from '../lib/audit/replay/log-replay';
import { counted } from '../lib/inputs/byte-source';
import { formatBytes } from '../lib/text/format';
import { sum } from '../lib/text/group-by';
import { piecesOf } from './input';
import { Progress } from './output';

const statOf = (name: string) =>
  name === '-' ? undefined : statSync(name, { throwIfNoEntry: false });

/** `size` is what it held when it was found. A pipe is read to its end. */
export type LogFile = { name: string; size?: number };

/** A folder stands for the files in it. One that is named twice is read once. */
export function findLogs(typed: readonly string[]): LogFile[] {
  const names = typed.flatMap((name) =>
    statOf(name)?.isDirectory()
      ? readdirSync(name)
          .map((each) => join(name, each))
          .filter((each) => statOf(each)?.isFile())
      : statOf(name)
        ? join(name)
        : name,
  );
  const missing = names.find((name) => name !== '-' && !statOf(name));
  if (missing) throw new Error(`Cannot read ${missing}: there is no such file.`);
  return [...new Set(names)].map((name) => ({ name, size: statOf(name)?.size }));
}

export function readLogs(replay: LogReplay, logs: readonly LogFile[]) {
  const total = logs.some(({ name }) => name === '-') ? 0 : sum(logs, ({ size }) => size);
  const progress = new Progress(formatBytes);
  let done = 0;
  const advance = (bytes: number) => {
    done += bytes;
    progress.show(done, total);
  };
  return replay
    .read(
      logs.map(({ name, size }) => ({
        name: name === '-' ? 'standard input' : name,
        open: () => counted(piecesOf(name, size), advance),
      })),
    )
    .finally(() => progress.end());
}
