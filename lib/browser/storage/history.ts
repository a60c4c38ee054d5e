import * as v from 'valibot';
import { parsedFile } from '../../robots/parsed-file';
import type { Copy } from '../../site/record';
import { sameBytes } from '../../text/bytes';
import { sum } from '../../text/group-by';
import { BoundedStore } from './bounded-store';

export const MAX_VERSIONS = 10;
const MAX_SPANS = 100;
/** Noting every sighting would write the whole history again each time. */
const SIGHTING_MS = 50 * 60_000;
const MAX_HISTORY_BYTES = 64 * 1024 * 1024;

const fileVersion = v.object({
  /** Without a file, the body is empty. */
  hasFile: v.boolean(),
  status: v.number(),
  body: v.instance(Uint8Array),
  /** When it last became the current one. */
  seenAt: v.number(),
  /** The first and the last sighting of each time that it was the current one, the latest first. */
  spans: v.optional(v.array(v.tuple([v.number(), v.number()]))),
});

export type FileVersion = Required<v.InferOutput<typeof fileVersion>>;

const store = new BoundedStore('site-history', MAX_HISTORY_BYTES);

/** A damaged version is left out alone. */
function versionsIn(stored: unknown): FileVersion[] {
  const { version, versions } = (stored ?? {}) as Record<string, unknown>;
  if ((version !== 1 && version !== 2) || !Array.isArray(versions)) return [];
  // Version 1 knew only `seenAt`.
  return versions
    .filter((each) => v.is(fileVersion, each))
    .map((each) => ({ ...each, spans: each.spans ?? [[each.seenAt, each.seenAt]] }));
}

/** The newest first. */
export async function readVersions(origin: string): Promise<FileVersion[]> {
  return versionsIn(await store.get(origin));
}

/** Gives the time of the latest change, if the file has ever changed. No `watched` site's history is evicted. */
export async function addVersion(
  origin: string,
  copy: Copy,
  watched?: ReadonlySet<string>,
): Promise<number | undefined> {
  const added = versionOf(copy);
  let versions: FileVersion[] = [];
  await store.update(
    origin,
    (stored) => {
      versions = versionsIn(stored);
      const [current] = versions;
      const [span, ...earlier] = current && isSame(current, added) ? current.spans : [];
      if (span && added.seenAt - span[1] < SIGHTING_MS) return undefined;
      versions = span
        ? versions.with(0, { ...current!, spans: [[span[0], added.seenAt], ...earlier] })
        : withNewest(versions, added);
      const size = sum(versions, ({ body }) => body.length);
      // Sites whose file has never changed have no history to lose, so they make room first.
      return { value: { version: 2, versions }, size, tier: versions.length > 1 ? 1 : 0 };
    },
    watched,
  );
  return versions.length > 1 ? versions[0]?.seenAt : undefined;
}

/** What lies before a forgotten span goes too, since the gap would pass for a time without change. */
function withNewest(versions: FileVersion[], added: FileVersion): FileVersion[] {
  const spans = [...added.spans, ...(versions.find((other) => isSame(other, added))?.spans ?? [])];
  const all = [{ ...added, spans }, ...versions.filter((other) => !isSame(other, added))];
  const forgotten = Math.max(all[MAX_VERSIONS]?.seenAt ?? -1, spans[MAX_SPANS]?.[0] ?? -1);
  return all
    .slice(0, MAX_VERSIONS)
    .map((each) => ({ ...each, spans: each.spans.filter(([first]) => first > forgotten) }));
}

/** A web page in the file's place often differs on every request, without any rule changing. */
function versionOf({ kind, status, body, fetchedAt }: Copy): FileVersion {
  const file = parsedFile(body);
  const hasFile = kind === 'file' && !(file.kind === 'html' && file.robots.groups.length === 0);
  const spans: FileVersion['spans'] = [[fetchedAt, fetchedAt]];
  return { hasFile, status, body: hasFile ? body : new Uint8Array(), seenAt: fetchedAt, spans };
}

function isSame(a: FileVersion, b: FileVersion): boolean {
  return a.hasFile === b.hasFile && sameBytes(a.body, b.body);
}
