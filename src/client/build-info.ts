import type { BuildInfo } from '../contract/browser.js';

/** The build replaces this file's output, in the script and in the package, with the real values. */
export const BUILD_INFO: BuildInfo = { version: 'unbuilt', buildTimestamp: new Date(0).toISOString() };
