// Directions and colour spaces against Chromium's own gradients, and `legible` as it draws SVG.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';
import { worstContrast } from './support/contrast.js';
import { fetchBytes } from './support/playground.js';

const DIRECTIONS = [
  '0deg', '30deg', '90deg', '135deg', '200.5deg', '-45deg', '0.8turn', '2rad', '150grad',
  'to right', 'to bottom', 'to left', 'to top left', 'to bottom right', 'to right top',
  'radial', 'radial at 50% 0%', 'radial at top right', 'radial at left', 'radial at 30%',
  'radial at 20% 70%', 'radial at -20% 150%',
];

describe('directions', () => {
  const suite = useBrowser();
  const urlOf = (params) => `${suite.celltex.url}texture?${new URLSearchParams(params)}`;

  /** The largest difference between a CSS background and a texture that fills the page. */
  async function difference(page, css, params) {
    const { width, height } = page.viewportSize();
    await page.setContent(`<html style="height: 100%; background: ${css}">`);
    const drawn = await pixelsOf(page, await page.screenshot());
    const url = urlOf({ width, height, scatter: 0, ...params });
    const made = await pixelsOf(page, await fetchBytes(url));
    return made.reduce((most, level, i) => Math.max(most, Math.abs(level - drawn[i])), 0);
  }

  it('place colours as CSS does', async (t) => {
    const page = await suite.newPage(t, { viewport: { width: 90, height: 40 } });
    for (const gradient of DIRECTIONS) {
      const [, place] = gradient.split('radial');
      const css = place === undefined
        ? `linear-gradient(${gradient}, #000, #fff)`
        : `radial-gradient(ellipse ${place}, #000, #fff)`;
      const most = await difference(page, css, { gradient });
      assert.ok(most <= 2, `${gradient} is ${most} levels off`);
    }
  });

  it('blend in each space as CSS does', async (t) => {
    const page = await suite.newPage(t, { viewport: { width: 200, height: 2 } });
    const colors = '#508a70, #e0b070, #6a70d0';
    for (const interpolate of ['srgb', 'oklab', 'oklch']) {
      const css = `linear-gradient(90deg in ${interpolate}, ${colors})`;
      const most = await difference(page, css, { gradient: 90, colors, interpolate });
      assert.ok(most <= 2, `${interpolate} is ${most} levels off`);
    }
  });

  it('leave text legible on every SVG preset', async (t) => {
    const page = await suite.newPage(t, { viewport: { width: 400, height: 210 } });
    const { presets } = JSON.parse(await fetchBytes(`${suite.celltex.url}presets`));
    const names = presets.filter(({ format }) => format === 'svg').map(({ name }) => name);
    assert.ok(names.length >= 12);
    for (const preset of names) {
      for (const legible of ['rgb(255 255 255)', 'rgb(17 17 17)']) {
        const ground = preset === 'mesh' ? { background: 'fff' } : {};
        const url = urlOf({ preset, legible, size: '400x210', format: 'svg', ...ground });
        await page.setContent(`<body style="margin: 0"><img src="${url}" style="display: block">`);
        const worst = await worstContrast(page, await page.screenshot(), legible);
        assert.ok(worst >= 4.5, `${preset} under ${legible} has ${worst}`);
      }
    }
  });
});
