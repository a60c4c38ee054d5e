import { startDemo } from '../demo/demo';

console.log(`The demo is at ${(await startDemo()).url}. Press Ctrl+C to stop.`);
