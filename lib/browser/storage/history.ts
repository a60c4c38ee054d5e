import * as v from 'valibot';
import { parsedFile } from '../../robots/parsed-file';
import type { Copy } from '../../site/record';
import { sameBytes } from '../../text/bytes';
import { BoundedStore } from './bounded-store';

export const MAX_VERSIONS = 10;
const MAX_HISTORY_BYTES = 64 * 1024 * 1024;

const fileVersion = v.object({
  /** Without a file, the body is empty. */
  hasFile: v.boolean(),
  status: v.number(),
  body: v.instance(Uint8Array),
  seenAt: v.number(),
});

export type FileVersion = v.InferOutput<typeof fileVersion>;

const store = new BoundedStore('site-history', MAX_HISTORY_BYTES);

/** A damaged version is left out alone. */
function versionsIn(stored: unknown): FileVersion[] {
  const isHistory = v.is(
    v.object({ version: v.literal(1), versions: v.array(v.unknown()) }),
    stored,
  );
  return isHistory ? stored.versions.filter((each) => v.is(fileVersion, each)) : [];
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
      if (versions[0] && isSame(versions[0], added)) return undefined;
      versions = [added, ...versions.filter((other) => !isSame(other, added))].slice(
        0,
        MAX_VERSIONS,
      );
      const size = versions.reduce((sum, { body }) => sum + body.length, 0);
      // Sites whose file has never changed have no history to lose, so they make room first.
      return { value: { version: 1, versions }, size, tier: versions.length > 1 ? 1 : 0 };
    },
    watched,
  );
  return versions.length > 1 ? versions[0]?.seenAt : undefined;
}

/** A web page in the file's place often differs on every request, without any rule changing. */
function versionOf({ kind, status, body, fetchedAt }: Copy): FileVersion {
  const file = parsedFile(body);
  const hasFile = kind === 'file' && !(file.kind === 'html' && file.robots.groups.length === 0);
  return { hasFile, status, body: hasFile ? body : new Uint8Array(), seenAt: fetchedAt };
}

function isSame(a: FileVersion, b: FileVersion): boolean {
  return a.hasFile === b.hasFile && sameBytes(a.body, b.body);
}
