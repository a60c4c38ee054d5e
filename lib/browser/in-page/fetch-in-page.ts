/** Runs inside the page, so it can use nothing from outside its own body. */
export async function fetchInPage(url: string, limit: number, timeoutMs: number) {
  const signal = AbortSignal.timeout(timeoutMs);
  const response = await fetch(url, { mode: 'same-origin', cache: 'no-store', signal });
  const bytes: number[] = [];
  const reader = response.body?.getReader();
  while (reader && bytes.length < limit) {
    const { value } = await reader.read();
    if (!value) break;
    // Firefox does not let an extension's script copy or iterate over the page's array directly.
    for (const byte of structuredClone(value)) bytes.push(byte);
  }
  void reader?.cancel();
  const headers = { 'content-type': response.headers.get('content-type') ?? '' };
  // A login page that a redirect led to is no file.
  const isPage = response.redirected && /html/i.test(headers['content-type']);
  return { url: response.url, bytes, init: { status: isPage ? 401 : response.status, headers } };
}
