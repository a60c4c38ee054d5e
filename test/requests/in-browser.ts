import { createBrowserTransport } from '../../lib/browser/web/browser-transport';
import { tracer } from '../../lib/browser/web/tracer';
import { harnessOn } from './harness';

globalThis.harness = harnessOn(createBrowserTransport(tracer, false));
