// The package's lossy files, against the server's.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from '../browser/support/browser.js';
import { importInstalled } from '../browser/support/package.js';
import { fetchBytes } from '../browser/support/playground.js';

const { render } = await importInstalled('celltex');

/** The peak signal-to-noise ratio of two RGBA pictures, in dB. */
function psnr(a, b) {
  assert.equal(a.length, b.length);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length * 0.75) / Math.max(sum, 1e-9));
}

/** The depth, the size, and each channel's resolution and table, from a baseline JPEG's header. */
function frameOf(file) {
  const bytes = Buffer.from(file);
  let at = 2;
  while (bytes[at + 1] !== 0xc0) at += 2 + bytes.readUInt16BE(at + 2);
  return bytes.toString('hex', at, at + 2 + bytes.readUInt16BE(at + 2));
}

describe('a lossy file', () => {
  const suite = useBrowser();
  const download = (query) => fetchBytes(`${suite.celltex.url}texture?${query}`);

  // The query, and what it takes to make its PNG as opaque as a JPEG is.
  for (const [query, opaque = query] of [
    ['preset=marble&size=301x203'],
    ['preset=water-caustics&size=200x131&samples=3'],
    ['preset=cobbles&points=4&size=150&map=normal'],
    ['size=99x200&points=9'],
    ['size=99&points=9&colors=00f4,00f4', 'size=99&points=9&colors=bbf,bbf'],
  ]) {
    it(`as JPEG is like the server's, and Chromium decodes both: ${query}`, async (t) => {
      const page = await suite.newPage(t);
      const ours = await render(`${query}&format=jpg`);
      const servers = await download(`${query}&format=jpg`);
      assert.equal(frameOf(ours), frameOf(servers));
      const exact = await pixelsOf(page, await download(opaque));
      for (const file of [ours, servers]) {
        const likeness = psnr(await pixelsOf(page, Buffer.from(file)), exact);
        assert.ok(likeness > 32, `${likeness} dB`);
      }
    });
  }

  for (const query of ['preset=flagstone&size=301x203', 'preset=marble&size=256']) {
    it(`as WebP is like the server's: ${query}`, async (t) => {
      const page = await suite.newPage(t);
      const ours = await pixelsOf(page, Buffer.from(await render(`${query}&format=webp`)));
      const servers = await pixelsOf(page, await download(`${query}&format=webp`));
      const likeness = psnr(ours, servers);
      assert.ok(likeness > 50, `${likeness} dB`);
    });
  }
});
