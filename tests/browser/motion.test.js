// Chromium plays the server's loops as CSS backgrounds.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';

const LOOK = 'size=24x70&points=4&tile=1&colors=navy,gold&quality=100';

describe('a loop as a CSS background', () => {
  const suite = useBrowser();

  for (const format of ['png', 'webp']) {
    it(`shows every frame, and comes round again: ${format}`, async (t) => {
      const page = await suite.newPage(t, { reducedMotion: 'no-preference' });
      await page.goto(`${suite.celltex.url}healthz`);
      const address = (more) => `${suite.celltex.url}texture.${format}?${LOOK}&${more}`;
      const stills = [];
      for (const k of [0, 1, 2]) stills.push(`${await pixelsOf(page, address(`time=${k / 3}`))}`);
      const loop = address('frames=3&duration=0.7');
      await page.setContent(`<html style="background: url(${loop})"><img hidden src="${loop}">`);

      // Screenshots come at any pace, so it goes on until each frame has come up twice.
      const arrivals = [0, 0, 0];
      for (let shots = 0, last = -1; Math.min(...arrivals) < 2; shots++) {
        assert.ok(shots < 500, `after ${shots} looks, frames came up ${arrivals} times`);
        const shot = await page.screenshot({ clip: { x: 24, y: 70, width: 24, height: 70 } });
        const frame = stills.indexOf(`${await pixelsOf(page, shot)}`);
        assert.notEqual(frame, -1, 'it shows one of the stills');
        if (frame !== last) arrivals[frame]++;
        last = frame;
      }
    });
  }
});
