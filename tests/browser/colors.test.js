// Colours mean to celltex what they mean to Chromium.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';

/** Seeded numbers from `low` to `high`, with up to three decimals. */
function numbers() {
  let state = 7;
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return +(low + ((high - low) * state) / 2147483647).toFixed(3);
  };
}

function colours() {
  const n = numbers();
  const forms = [
    () => `rgb(${n(-20, 280)}, ${n(0, 255)}, ${n(0, 255)})`,
    () => `rgb(${n(0, 100)}% none ${n(0, 255)})`,
    () => `hsl(${n(-400, 400)}, ${n(0, 100)}%, ${n(0, 100)}%)`,
    () => `hsl(${n(0, 1)}turn ${n(0, 100)} ${n(0, 100)})`,
    () => `hwb(${n(0, 7)}rad ${n(0, 70)}% ${n(0, 70)}%)`,
    () => `lab(${n(0, 100)} ${n(-60, 60)} ${n(-50, 50)}%)`,
    () => `lch(${n(0, 100)}% ${n(0, 60)} ${n(0, 400)}grad)`,
    () => `oklab(${n(0, 1)} ${n(-40, 40)}% ${n(-0.15, 0.15)})`,
    () => `oklch(${n(0, 100)}% ${n(0, 0.25)} ${n(0, 360)}deg)`,
  ];
  return Array.from({ length: 15 }).flatMap(() => forms.map((form) => form()));
}

const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe('CSS colours', () => {
  const suite = useBrowser();
  const address = (query) => `${suite.celltex.url}texture?${new URLSearchParams(query)}`;

  it('come out as Chromium draws them', async (t) => {
    const page = await suite.newPage(t);
    await page.goto(`${suite.celltex.url}healthz`);
    const drawn = await page.evaluate((list) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      return list.map((colour) => {
        context.fillStyle = colour;
        context.fillRect(0, 0, 1, 1);
        return [...context.getImageData(0, 0, 1, 1).data];
      });
    }, colours());
    for (const [i, color] of colours().entries()) {
      const ours = await pixelsOf(page, address({ size: 1, color, contrast: 0 }), 4);
      assert.ok(distance(ours, drawn[i]) <= 1, `${color}: ${ours} against ${drawn[i]}`);
    }
  });

  it('blend as in a pasted gradient', async (t) => {
    const colors = 'linear-gradient(to right, red -20%, hsl(90 50% 50%) 30% 45%, navy, gold 130%)';
    const page = await suite.newPage(t);
    await page.setContent(`<body style="margin: 0; width: 256px; height: 9px">
      <div style="height: 9px; background: ${colors}"></div>`);
    const clip = { x: 0, y: 4, width: 256, height: 1 };
    const drawn = await pixelsOf(page, await page.screenshot({ clip }), 1024);
    // The distance from the left edge, which rises evenly from 0 to 1.
    const query = { size: '256x1', sites: '0,0.5', mode: 'distance', colors };
    const ours = await pixelsOf(page, address(query), 1024);
    assert.ok(distance(ours, drawn) <= 3, `${distance(ours, drawn)} levels`);
  });
});
