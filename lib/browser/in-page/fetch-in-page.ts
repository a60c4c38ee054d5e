/** Runs inside the page, so it can use nothing from outside its own body. */
export async function fetchInPage(url: string, sent: Record<string, string>, limit: number) {
  const response = await fetch(url, {
    headers: sent,
    mode: 'same-origin',
    cache: 'no-store',
    redirect: 'manual',
    // The requester gives up sooner. This only ends what it has left behind.
    signal: AbortSignal.timeout(120_000),
  });
  const pieces: Uint8Array[] = [];
  const reader = response.body?.getReader();
  for (let received = 0; reader && received <= limit; ) {
    const { value } = await reader.read();
    if (!value) break;
    // Firefox does not let an extension's script copy or iterate over the page's array directly.
    pieces.push(structuredClone(value));
    received += value.length;
  }
  void reader?.cancel();
  const headers: { name: string; value: string }[] = [];
  response.headers.forEach((value, name) => void headers.push({ name, value }));
  return { status: response.status, headers, pieces };
}
