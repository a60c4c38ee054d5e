export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export const isGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b;

export const isZip = (bytes: Uint8Array) =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9;

/** A stream's pieces. Leaving the loop hangs up. */
export async function* chunksOf(
  stream: ReadableStream<Uint8Array> | null,
): AsyncGenerator<Uint8Array> {
  const reader = stream?.getReader();
  try {
    for (let next = await reader?.read(); next?.value; next = await reader?.read())
      yield next.value;
  } finally {
    reader?.cancel().catch(() => {});
  }
}

/** Reads at most `limit` bytes, then hangs up, so an endless body ends. */
export async function readCapped(source: AsyncIterable<Uint8Array>, limit: number) {
  const pieces: Uint8Array[] = [];
  let received = 0;
  for await (const piece of source) {
    pieces.push(piece.subarray(0, limit - received));
    received += piece.length;
    if (received > limit) break;
  }
  return { body: concatBytes(pieces), truncated: received > limit };
}
