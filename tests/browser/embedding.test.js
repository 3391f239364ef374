// Textures in a page on another origin.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';
import { startProxy, startSite, startStaticSite } from './support/servers.js';

const [SEED, POINTS, WIDTH, HEIGHT] = [7n, 5, 12, 8];
const PATH = `texture?seed=${SEED}&points=${POINTS}&size=${WIDTH}x${HEIGHT}&tile=1`;

/** SplitMix64, as fractions of 24 bits. */
function* fractions(seed) {
  const wrap = (value) => BigInt.asUintN(64, value);
  for (let state = seed; ; ) {
    state = wrap(state + 0x9e3779b97f4a7c15n);
    let mixed = wrap((state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = wrap((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    yield Number((mixed ^ (mixed >> 31n)) >> 40n) / 2 ** 24;
  }
}

/** The RGBA of PATH, from the documented formula, repeated `times` each way. */
function expectedPixels(times = 1) {
  const random = fractions(SEED);
  const points = Array.from({ length: POINTS }, () =>
    [WIDTH, HEIGHT].map((side) => random.next().value * side),
  );
  const around = (offset, side) => Math.min(Math.abs(offset), side - Math.abs(offset));
  const values = Array.from({ length: WIDTH * HEIGHT * times ** 2 }, (_, i) => {
    const x = (i % WIDTH) + 0.5;
    const y = (Math.floor(i / (WIDTH * times)) % HEIGHT) + 0.5;
    const squared = ([u, v]) => around(x - u, WIDTH) ** 2 + around(y - v, HEIGHT) ** 2;
    return Math.min(...points.map(squared));
  });
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const greys = values.map((value) => Math.round(((value - min) / (max - min)) * 255));
  return greys.flatMap((grey) => [grey, grey, grey, 255]);
}

function readCanvas(image) {
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return [...context.getImageData(0, 0, image.width, image.height).data];
}

describe('a page on another origin', () => {
  const suite = useBrowser();

  async function visit(t, html) {
    const site = await startStaticSite({ '/': `<!doctype html>${html}` });
    t.after(site.stop);
    const page = await suite.newPage(t);
    await page.goto(site.url);
    return page;
  }

  it('repeats a texture as a CSS background', async (t) => {
    const size = `width: ${WIDTH * 2}px; height: ${HEIGHT * 2}px`;
    const style = `${size}; background: url(${suite.celltex.url}${PATH})`;
    const page = await visit(t, `<div style="${style}"></div>`);
    const painted = await page.locator('div').screenshot();
    assert.deepEqual(await pixelsOf(page, painted), expectedPixels(2));
  });

  it('shows a texture as <img>, even when cross-origin isolated', async (t) => {
    const site = await startSite((_, response) => {
      response.setHeader('Content-Type', 'text/html');
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
      response.end(`<!doctype html><img src="${suite.celltex.url}${PATH}" style="display: block">`);
    });
    t.after(site.stop);
    const page = await suite.newPage(t);
    await page.goto(site.url);
    assert.ok(await page.evaluate(() => crossOriginIsolated));
    const painted = await page.locator('img').screenshot();
    assert.deepEqual(await pixelsOf(page, painted), expectedPixels());
  });

  it('reads a texture from a canvas that stays untainted', async (t) => {
    const url = suite.celltex.url + PATH;
    const page = await visit(t, `<img id="plain" src="${url}"><img crossorigin src="${url}">`);
    assert.deepEqual(await page.locator('[crossorigin]').evaluate(readCanvas), expectedPixels());
    // Without the attribute it is tainted, which shows that the origins do differ.
    await assert.rejects(page.locator('#plain').evaluate(readCanvas), /tainted/);
  });

  it('fetches PNG and lossless WebP', async (t) => {
    const page = await visit(t, '');
    for (const format of ['png', 'webp&quality=100']) {
      const url = `${suite.celltex.url}${PATH}&format=${format}`;
      assert.deepEqual(await pixelsOf(page, url), expectedPixels());
    }
  });

  it('posts JSON through a preflight, and reads headers and errors', async (t) => {
    const page = await visit(t, '');
    const post = (json) =>
      page.evaluate(
        async ([url, body]) => {
          const headers = { 'Content-Type': 'application/json' };
          const response = await fetch(url, { method: 'POST', headers, body });
          return { ...Object.fromEntries(response.headers), text: await response.text() };
        },
        [`${suite.celltex.url}texture`, JSON.stringify(json)],
      );
    const image = await post({ seed: 'posted', size: 16 });
    assert.equal(image['content-type'], 'image/png');
    assert.equal(image['x-cache'], 'MISS');
    assert.match(image.etag, /^W\/"/);
    assert.match(image['server-timing'], /^render;dur=/);
    assert.equal(JSON.parse((await post({ points: 0 })).text).parameter, 'points');
  });

  it("takes textures from the browser's cache on a reload", async (t) => {
    const proxy = await startProxy(suite.celltex.url);
    t.after(proxy.stop);
    const page = await visit(t, `<img crossorigin src="${proxy.url}${PATH}">`);
    const fetchBoth = () =>
      page.evaluate(async (root) => {
        for (const path of ['texture?size=9', 'presets']) await (await fetch(root + path)).blob();
      }, proxy.url);
    await fetchBoth();
    await page.reload();
    await fetchBoth();
    assert.deepEqual(await page.locator('img').evaluate(readCanvas), expectedPixels());
    // The presets may change between releases, so they alone are asked for again.
    assert.deepEqual(proxy.seen, [`/${PATH}`, '/texture?size=9', '/presets', '/presets']);
  });
});
