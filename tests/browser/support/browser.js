// Headless Chromium, and the set-up that browser tests share.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, before } from 'node:test';

import { chromium } from 'playwright-core';

import { startCelltex } from './servers.js';

/** How long a step may take before it counts as hung; lower it to debug. No test measures time. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM || paths.find((path) => existsSync(path));
  assert.ok(found, 'Chromium is not on PATH. Install it, or set CHROMIUM to its full path.');
  return found;
}

export function launchOptions() {
  return {
    executablePath: findChromium(),
    args: ['--disable-quic', '--enable-unsafe-swiftshader', '--force-color-profile=srgb'],
    timeout: PATIENCE_MS,
  };
}

/** Call in a describe(): runs one celltex and one Chromium for its tests. */
export function useBrowser() {
  let browser;
  const suite = {
    celltex: undefined,
    /** A page with a profile of its own, closed when test `t` ends. */
    async newPage(t, options = {}) {
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        reducedMotion: 'reduce',
        ...options,
      });
      context.setDefaultTimeout(PATIENCE_MS);
      t.after(() => context.close());
      return context.newPage();
    },
  };
  before(async () => {
    suite.celltex = await startCelltex();
    browser = await chromium.launch(launchOptions());
  });
  after(async () => {
    await browser?.close();
    suite.celltex?.stop();
  });
  return suite;
}

/** The RGBA of an image, given as a URL or as bytes, or its first `length` values. */
export function pixelsOf(page, source, length) {
  const url = typeof source === 'string' ? source : `data:;base64,${source.toString('base64')}`;
  return page.evaluate(async ([address, end]) => {
    const bitmap = await createImageBitmap(await (await fetch(address)).blob());
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    return [...context.getImageData(0, 0, bitmap.width, bitmap.height).data.subarray(0, end)];
  }, [url, length]);
}
