// Stills joined into a loop, as Chromium decodes them.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from '../browser/support/browser.js';
import { importInstalled, INSTALLED } from '../browser/support/package.js';

const { render } = await importInstalled('celltex');
const { animatePng, animateWebp } = await import(join(INSTALLED, 'celltex/lib/animation.js'));

/** Runs in the page. */
async function decodeLoop([bytes, type]) {
  const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
  const frames = [];
  for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const { displayWidth: width, displayHeight: height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(image, 0, 0);
    const samples = [...context.getImageData(0, 0, width, height).data];
    frames.push({ ms: image.duration / 1000, samples });
  }
  return { frames, repetitionCount };
}

describe('an animation', () => {
  const suite = useBrowser();

  for (const [format, animate, more] of [
    ['png', animatePng, { colors: 'red,transparent' }],
    ['png', animatePng, { preset: 'leather' }],
    ['webp', animateWebp, { colors: 'red,transparent' }],
    ['webp', animateWebp, { colors: 'red,transparent', quality: 100 }],
    ['webp', animateWebp, { preset: 'leather' }],
  ]) {
    it(`shows each still in turn for ever: ${format}, ${Object.values(more)}`, async (t) => {
      const page = await suite.newPage(t);
      await page.goto(`${suite.celltex.url}healthz`); // ImageDecoder needs a secure context
      const options = { ...more, format, width: 15, height: 11 };
      const stills = await Promise.all([1, 2, 3].map((seed) => render({ ...options, seed })));
      const file = animate(stills, { ...options, duration: 1 });
      const loop = await page.evaluate(decodeLoop, [[...file], `image/${format}`]);
      assert.equal(loop.repetitionCount, Infinity);
      assert.deepEqual(loop.frames.map(({ ms }) => ms), [333, 334, 333]);
      for (const [i, still] of stills.entries()) {
        const expected = await pixelsOf(page, Buffer.from(still));
        // Chromium rounds translucent colours in another way for an animated WebP.
        const isNear = (value, at) =>
          Math.abs(value - loop.frames[i].samples[at]) * expected[at | 3] <= 2 * 255;
        assert.ok(expected.every(isNear), `frame ${i}`);
      }
    });
  }
});
