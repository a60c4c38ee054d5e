import { parseWebUrl } from './web-url';

const PRIVATE_HOST = new RegExp(
  `^(?:${[
    /(?:::ffff:)?(?:(?:127|10|0)\.\d+|192\.168|169\.254|172\.(?:1[6-9]|2\d|3[01])|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+/,
    /::1?|f[cde][\da-f]{2}:.*|::ffff:(?:(?:7f|a)[\da-f]{2}|c0a8|a9fe|ac1[\da-f]):.*/,
    /(?:localhost|.*\.(?:localhost|local|internal))\.?/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** Whether a name or an address is that of a machine that no crawler can reach. */
export const isPrivateHost = (host: string) => PRIVATE_HOST.test(host);

export const isPrivateUrl = (url: string) =>
  isPrivateHost(parseWebUrl(url)?.hostname.replace(/^\[|\]$/g, '') ?? '');
