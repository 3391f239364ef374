// Chromium decodes every kind of PNG, with each filter and coder, as it does zlib's file.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inflateSync } from 'node:zlib';

import { pixelsOf, useBrowser } from './support/browser.js';

const [GREY, RGB, INDEXED, RGBA] = [0, 2, 3, 6];
const [NONE, UP, PAETH] = [0, 2, 4];
const SIZE = 'size=257x70';

// The query, PNG's colour type and depth, and a filter that the file is there to show.
const KINDS = [
  [`${SIZE}&points=1000&mode=product`, GREY, 8, PAETH],
  [`${SIZE}&points=3&mode=distance`, GREY, 8, UP],
  [`${SIZE}&points=4&mode=distance&levels=0.2,0.21&colors=635bff,fff0`, INDEXED, 8, NONE],
  [`${SIZE}&points=2&depth=16`, GREY, 16, UP],
  [`${SIZE}&preset=lava`, RGB, 8],
  [`${SIZE}&preset=hull&points=4`, RGB, 8],
  [`${SIZE}&preset=mosaic&points=4`, RGB, 8],
  [`${SIZE}&map=normal&depth=16`, RGB, 16],
  [`${SIZE}&colors=f000,00f&tint=0.5`, RGBA, 8],
  [`${SIZE}&colors=f000,00f&depth=16`, RGBA, 16],
  ['size=3x2&points=2', GREY, 8],
];

/** The filter of each row. Node's zlib checks the stream and its Adler-32 on the way. */
function filtersOf(file) {
  const parts = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT') {
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
    }
  }
  const rows = inflateSync(Buffer.concat(parts));
  const height = file.readUInt32BE(20);
  return Array.from({ length: height }, (_, y) => rows[(y * rows.length) / height]);
}

describe('a PNG in Chromium', () => {
  const suite = useBrowser();

  async function download(query) {
    const response = await fetch(`${suite.celltex.url}texture?seed=7&${query}`);
    assert.equal(response.status, 200);
    return Buffer.from(await response.arrayBuffer());
  }

  for (const [query, type, depth, filter] of KINDS) {
    it(query, async (t) => {
      const file = await download(query);
      assert.deepEqual([file[25], file[24]], [type, depth]);
      const filters = filtersOf(file);
      if (filter !== undefined) assert.ok(filters.includes(filter), `${[...new Set(filters)]}`);

      const page = await suite.newPage(t);
      const pixels = await pixelsOf(page, file);
      const expected = await pixelsOf(page, await download(`${query}&compress=small`));
      assert.ok(new Set(expected).size > 2);
      assert.ok(Buffer.from(pixels).equals(Buffer.from(expected)));
    });
  }
});
