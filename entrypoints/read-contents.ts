import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { readContents } from '../lib/browser/in-page/read-contents';

/** A script of its own, which keeps it out of the background's start. */
export default defineUnlistedScript(readContents);
