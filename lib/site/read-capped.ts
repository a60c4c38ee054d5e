/** Reads at most `limit` bytes, then hangs up, so an endless body ends. */
export async function readCapped(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
): Promise<{ body: Uint8Array<ArrayBuffer>; truncated: boolean }> {
  const chunks: Uint8Array[] = [];
  const reader = stream?.getReader();
  let received = 0;
  while (reader && received <= limit) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value.subarray(0, limit - received));
    received += value.length;
  }
  if (received > limit) reader?.cancel().catch(() => {});

  const body = new Uint8Array(Math.min(received, limit));
  let at = 0;
  for (const chunk of chunks) {
    body.set(chunk, at);
    at += chunk.length;
  }
  return { body, truncated: received > limit };
}
