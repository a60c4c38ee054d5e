// The package's entry for Node.

import { createNodeTransport } from '../lib/node/node-transport';
import { checkerWith } from './checker';
import type { Checker, CheckerOptions } from './types.js';

export * from './files.js';
export type * from './types.js';

/** Fetches each origin's file once, and keeps it. With no answer, nothing is allowed. */
export function createChecker(userAgent: string, options?: CheckerOptions): Checker {
  return checkerWith(createNodeTransport(), userAgent, options);
}
