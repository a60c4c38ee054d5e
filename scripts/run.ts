import { errorMessage } from '../lib/text/format';

/** Ends a failed script with its message alone: these are instructions, not crashes. */
export function run(main: () => unknown): void {
  Promise.resolve()
    .then(main)
    .catch((error) => {
      console.error(errorMessage(error));
      process.exit(1);
    });
}
