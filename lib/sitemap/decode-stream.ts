import { utf16Encoding } from '../text/decode';

const MAX_SITEMAP_BYTES = 52_428_800;
const HEAD_BYTES = 128;
/** Gzip can grow a thousandfold, so it is fed in small pieces to keep each output small. */
const FEED_BYTES = 16_384;

type Bytes = Uint8Array<ArrayBuffer>;

/** The text of a body in pieces, unpacked if it is gzip, whatever its name or type say. */
export async function* decodeStream(
  body: ReadableStream<Bytes>,
  onBytes: () => void,
): AsyncGenerator<string> {
  let { head, stream } = await peek(body, onBytes);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  const explain = (error: unknown): never => {
    throw isGzip && !(error instanceof DOMException)
      ? new Error('Its gzip data is damaged or cut short.')
      : error;
  };
  if (isGzip)
    ({ head, stream } = await peek(
      stream.pipeThrough(new DecompressionStream('gzip')),
      onBytes,
    ).catch(explain));

  const decoder = decoderFor(head);
  const reader = stream.getReader();
  try {
    for (let total = 0; ; ) {
      const { done, value } = await reader.read().catch(explain);
      if (done) break;
      total += value.length;
      if (total > MAX_SITEMAP_BYTES)
        throw new Error('It is over 50 MB unpacked, the limit for a sitemap.');
      yield decoder.decode(value, { stream: true });
    }
    yield decoder.decode();
  } finally {
    reader.cancel().catch(() => {});
  }
}

function decoderFor(head: Bytes): TextDecoder {
  const declared = /^\s*<\?xml[^>]*encoding=["']((?!utf-?16)[\w-]+)/i.exec(
    new TextDecoder().decode(head),
  )?.[1];
  try {
    return new TextDecoder(utf16Encoding(head) ?? (head[0] === 0xef ? undefined : declared));
  } catch {
    return new TextDecoder();
  }
}

/** The first bytes, and a stream that still starts with them. */
async function peek(source: ReadableStream<Bytes>, onBytes: () => void) {
  const reader = source.getReader();
  const early: Bytes[] = [];
  const read = async () => {
    const { value } = await reader.read();
    onBytes();
    return value;
  };
  while (early.reduce((length, chunk) => length + chunk.length, 0) < HEAD_BYTES) {
    const chunk = await read();
    if (!chunk) break;
    early.push(chunk);
  }
  const head = Uint8Array.from(early.flatMap((chunk) => [...chunk.subarray(0, HEAD_BYTES)]));
  const stream = new ReadableStream<Bytes>({
    async pull(controller) {
      const chunk = early.shift() ?? (await read());
      if (!chunk) return controller.close();
      for (let at = 0; at === 0 || at < chunk.length; at += FEED_BYTES)
        controller.enqueue(chunk.subarray(at, at + FEED_BYTES));
    },
    cancel: (reason) => reader.cancel(reason),
  });
  return { head, stream };
}
