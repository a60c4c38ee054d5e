/**
 * Octet strings hold one character per byte. The engine works on them because verdicts depend on
 * bytes, valid UTF-8 or not, and because string search is far quicker than a loop over an array.
 */
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const NON_ASCII = /[\u0080-\uffff]/;
const CHUNK = 8192;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function bytesToOctets(bytes: Uint8Array): string {
  // In Node this is a plain copy. Browsers have no true Latin-1 decoder.
  const { Buffer } = globalThis;
  if (Buffer) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const text = utf8.decode(bytes);
  if (text.length === bytes.length && !text.includes('\ufffd')) return text;
  let octets = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    octets += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  }
  return octets;
}

export function octetsToBytes(octets: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(octets.length);
  for (let at = 0; at < octets.length; at++) bytes[at] = octets.charCodeAt(at);
  return bytes;
}

export function octetsToText(octets: string): string {
  return isAscii(octets) ? octets : utf8.decode(octetsToBytes(octets));
}

export function textToOctets(text: string): string {
  return isAscii(text) ? text : bytesToOctets(encoder.encode(text));
}
