import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base } from './fixtures.js';
import { bundleApp } from './react-site.js';

/** The browser notes each refused request, and Vite's dev server picks Lit's talkative build. */
const NOT_ABOUT_REACT = /^Failed to load resource|lit\.dev\/msg/;

export const test = base.extend({
  /** Gives the app for a version of React, which is bundled once. */
  bundled: [
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'ailita-react-'));
      const apps = {};

      await use((version) => (apps[version] ??= bundleApp(version, join(folder, String(version)))));
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],

  /** What React or ailita complains of in the page, which must be nothing. */
  complaints: [
    async ({ page }, use) => {
      const complaints = [];

      page.on('console', (message) => {
        if (/error|warning/.test(message.type()) && !NOT_ABOUT_REACT.test(message.text())) {
          complaints.push(message.text());
        }
      });

      await use(complaints);

      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export const heard = (page, name) =>
  page.evaluate((wanted) => window.heard.filter(([what]) => what === wanted).map(([, value]) => value), name);
