import type { WebRequest } from 'webextension-polyfill';
import { bytesToOctets } from '../../robots/octets';
import type { ResponseHead } from '../../web/transport';

/** webRequest's headers, as bytes. Chromium decodes those that are UTF-8; Firefox joins repeated ones. */
export function headerLinesOf(headers: WebRequest.HttpHeaders): Omit<ResponseHead, 'status'> {
  const isFirefox = !!import.meta.env.FIREFOX;
  const octetsOf = ({ value, binaryValue = [] }: WebRequest.HttpHeadersItemType) =>
    value !== undefined && (isFirefox || /^\p{ASCII}*$/u.test(value))
      ? value
      : bytesToOctets(value ? new TextEncoder().encode(value) : Uint8Array.from(binaryValue));
  return {
    headers: headers.map((header) => ({ name: header.name, value: octetsOf(header) })),
    joined: isFirefox,
  };
}
