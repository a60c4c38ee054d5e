import * as v from 'valibot';
import { withoutLogins } from '../text/web-url';
import { MAX_ALTERNATES, MAX_TAGS, MAX_VALUE } from './read-tag';

const clipped = (length: number) =>
  v.pipe(
    v.string(),
    v.transform((text) => withoutLogins(text).slice(0, length)),
  );
const text = clipped(MAX_VALUE);
const flag = v.optional(v.boolean());
const address = clipped(16 * MAX_VALUE);
const listOf = <T extends v.ObjectEntries>(fields: T, length: number) =>
  v.pipe(v.array(v.object(fields)), v.maxLength(length));

const link = {
  url: text,
  written: v.optional(text),
  inHead: v.boolean(),
  after: v.optional(text),
  setOn: v.optional(address),
};
const head = {
  metas: listOf({ name: text, content: text, inNoscript: flag, isProperty: flag }, MAX_TAGS),
  canonicals: listOf({ ...link, qualifier: v.optional(text) }, MAX_TAGS),
  alternates: v.optional(listOf({ ...link, code: text }, MAX_ALTERNATES)),
  licenses: v.optional(v.pipe(v.array(text), v.maxLength(MAX_TAGS))),
  refresh: v.optional(text),
};
const reading = v.object({
  /** By the document's own navigation timing. */
  loaded: v.object({ url: address, startedAt: v.number(), status: v.optional(v.number()) }),
  callsItselfMissing: v.optional(text),
  head: v.object(head),
  served: v.optional(v.object({ ...head, url: address })),
  isHeadParsed: v.boolean(),
  /** Where the page is sending its visitor, unasked. */
  leavesFor: v.optional(address),
  /** The URL that a script gave it as it loaded, unasked. */
  rewrittenTo: v.optional(address),
});
const message = v.object({ time: v.number(), tags: reading });

/** What the script inside a page reports. */
export type TagReading = v.InferOutput<typeof reading>;

/** The sender runs in a site's process, so nothing about its message is taken on trust. */
export function parseTagMessage(received: unknown) {
  const result = v.safeParse(message, received, { abortEarly: true });
  return result.success
    ? { ...result.output, time: Math.min(result.output.time, Date.now() + 1) }
    : undefined;
}
