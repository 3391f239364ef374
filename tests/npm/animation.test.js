// The loops that `render` makes, as Chromium decodes them.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from '../browser/support/browser.js';
import { importInstalled } from '../browser/support/package.js';

const { pixels, render } = await importInstalled('celltex');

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

  for (const [format, more] of [
    ['png', { colors: 'red,transparent' }],
    ['png', { preset: 'leather' }],
    ['webp', { colors: 'red,transparent' }],
    ['webp', { colors: 'red,transparent', quality: 100 }],
    ['webp', { preset: 'leather' }],
  ]) {
    it(`shows each still in turn for ever: ${format}, ${Object.values(more)}`, async (t) => {
      const page = await suite.newPage(t);
      await page.goto(`${suite.celltex.url}healthz`); // ImageDecoder needs a secure context
      const options = { ...more, format, size: [15, 70], points: 9 };
      const stills = await Promise.all([0, 1, 2].map((k) => render({ ...options, time: k / 3 })));
      assert.notDeepEqual(stills[0], stills[1]);
      const file = await render({ ...options, frames: 3, duration: 1 });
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

  it('is refused as raw pixels, and when all its frames would not fit in memory', async () => {
    await assert.rejects(pixels({ frames: 2 }), { parameter: 'frames', detail: /with time/ });
    await assert.rejects(render({ frames: 120, size: 4000 }), { parameter: 'frames' });
  });
});
