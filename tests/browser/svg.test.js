// SVG against an independent Voronoi, and as Chromium draws it against the PNG.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { Delaunay } from 'd3-delaunay';

import { useBrowser } from './support/browser.js';

const [WIDTH, HEIGHT] = [240, 160];
const SIZE = `size=${WIDTH}x${HEIGHT}`;

const ring = Array.from({ length: 12 }, (_, i) => [
  0.5 + (60 / WIDTH) * Math.cos((i * Math.PI) / 6),
  0.5 + (60 / HEIGHT) * Math.sin((i * Math.PI) / 6),
]);
const LAYOUTS = [
  'points=40',
  'points=30&layout=even&stretch=2.5',
  'points=24&layout=grid&jitter=0',
  'points=30&layout=hex&time=0.3',
  'points=1',
  'points=2',
  'sites=.1,.1,.3,.3,.6,.6,.9,.9',
  'sites=.2,.5,.7,.4,.2,.5,.7,.4,.4,.9',
  `sites=${ring}`,
];

/** For each cell, its polygons. */
function cellsOf(svg) {
  const cells = svg.slice(svg.indexOf('<g id="c">')).matchAll(/<path d="([^"]+)"/g);
  return [...cells].map(([, path]) =>
    path
      .split('M')
      .slice(1)
      .map((subpath) => {
        const numbers = subpath.match(/-?[\d.]+/g).map(Number);
        const corners = [numbers.slice(0, 2)];
        for (let i = 2; i < numbers.length; i += 2) {
          corners.push([corners.at(-1)[0] + numbers[i], corners.at(-1)[1] + numbers[i + 1]]);
        }
        return corners;
      }),
  );
}

/** How far a spot lies outside a convex polygon, along the normal of a side; negative inside. */
function outside(polygon, [x, y]) {
  const sides = polygon.map((from, i) => [from, polygon[(i + 1) % polygon.length]]);
  const turn = Math.sign(sides.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0));
  return Math.max(
    ...sides.map(([a, b]) => {
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
      const cross = (x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0]);
      return length < 3 ? -Infinity : (turn * cross) / length; // rounding turns a short side
    }),
  );
}

/** Runs in the page: how two images differ, premultiplied. */
async function compare([addresses, width, height]) {
  const [a, b] = await Promise.all(
    addresses.map(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.drawImage(image, 0, 0, width, height);
      const { data } = context.getImageData(0, 0, width, height);
      return Array.from(data, (value, i) => (i % 4 === 3 ? value : (value * data[i | 3]) / 255));
    }),
  );
  const errors = a.map((value, i) => Math.abs(value - b[i]));
  return {
    mean: errors.reduce((sum, error) => sum + error) / errors.length,
    astray: errors.filter((error) => error > 64).length / errors.length,
    variety: new Set(b).size,
  };
}

/** Runs in the page: the range of green in a screenshot. */
async function greens(src) {
  const bitmap = await createImageBitmap(await (await fetch(src)).blob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
  const seen = [...new Set(data.filter((_, i) => i % 4 === 1))];
  return [Math.min(...seen), Math.max(...seen)];
}

describe('SVG', () => {
  const suite = useBrowser();
  const get = (path) => fetch(`${suite.celltex.url}${path}`);

  for (const query of LAYOUTS.flatMap((layout) => [layout, `${layout}&tile=1`])) {
    const label = query.replace(/(.{40}).{9,}&/, '$1…&');
    it(`has the cells that d3-delaunay finds: ${label}`, async () => {
      const { points } = await (await get(`points?${SIZE}&${query}`)).json();
      const stretch = Number(new URLSearchParams(query).get('stretch') ?? 1);
      const shifts = query.includes('tile') ? [0, -1, 1] : [0];
      const sites = [...new Map(points.map((point) => [`${point}`, point])).values()];
      const copies = shifts.flatMap((across) =>
        shifts.flatMap((down) =>
          sites.map(([u, v]) => [((u + across) * WIDTH) / stretch, (v + down) * HEIGHT]),
        ),
      );
      const voronoi = Delaunay.from(copies).voronoi([0, 0, WIDTH / stretch, HEIGHT]);
      const theirs = [...voronoi.cellPolygons()];
      const ours = cellsOf(await (await get(`texture.svg?${SIZE}&${query}`)).text());
      if (!query.includes('time')) assert.equal(ours.length, sites.length);
      assert.ok(theirs.length >= Math.min(sites.length, 20));

      // Each of their cells lies within one of ours, which reaches into no other of theirs.
      const polygons = theirs.map((cell) => cell.slice(1).map(([x, y]) => [x * stretch, y]));
      for (const polygon of polygons) {
        const holds = (own) => polygon.every((corner) => outside(own, corner) < 0.35);
        assert.ok(ours.flat().some(holds), `no cell holds ${polygon.join(' ')}`);
      }
      for (const corner of ours.flat(2)) {
        const inFrame = corner[0] > 0 && corner[0] < WIDTH && corner[1] > 0 && corner[1] < HEIGHT;
        const isNear = ([x, y]) => Math.hypot(x - corner[0], y - corner[1]) < 0.1;
        assert.ok(!inFrame || polygons.flat().some(isNear), `${corner} is no corner of theirs`);
      }
    });
  }

  it('looks like the PNG', async (t) => {
    const page = await suite.newPage(t);
    await page.goto(`${suite.celltex.url}healthz`);
    for (const query of [
      ...LAYOUTS.slice(0, 4).map((layout) => `${layout}&colors=navy,gold&tile=1`),
      `${LAYOUTS[7]}&invert=1&bias=0.3&levels=0.1,0.9`,
      ...['mesh', 'hexagons', 'pebbles', 'facets', 'bubbles'].map(
        (name) => `preset=${name}&contrast=2`,
      ),
      'preset=pebbles&color=635bff&x=-1000000000&y=7&dpr=1.5&time=0.6',
      'points=20&tint=0.6&vary=0.5&opacity=0.7&contrast=0.8&colors=888,fff',
      'points=20&colors=f004,00f',
      'points=20&colors=f004,00f&stroke=0f08&stroke_width=6&tile=1',
      'points=9&colors=f004,00f&stroke=0f08&stroke_width=6&radius=256&tile=1',
      'points=20&stroke=transparent&stroke_width=5&radius=7&stretch=0.5',
      'points=1&tile=1&colors=red,red&stroke=000&stroke_width=9&radius=30',
    ]) {
      const addresses = ['svg', 'png'].map((type) => `texture.${type}?${SIZE}&mode=cells&${query}`);
      const scale = query.includes('dpr') ? 1.5 : 1;
      const found = await page.evaluate(compare, [addresses, WIDTH * scale, HEIGHT * scale]);
      const same = found.mean < 1 && found.astray < 0.002 && found.variety > 3;
      assert.ok(same, `${query}: ${JSON.stringify(found)}`);
    }
  });

  for (const deviceScaleFactor of [1, 1.25, 2]) {
    it(`has no hairlines between cells or tiles at ${deviceScaleFactor * 100}%`, async (t) => {
      const viewport = { width: 328, height: 228 }; // whole device pixels
      const page = await suite.newPage(t, { deviceScaleFactor, viewport });
      await page.goto(`${suite.celltex.url}healthz`);
      // The cells have no green, and the page behind them is all green.
      for (const [look, least, most] of [
        ['colors=800,008', 0, 2],
        ['colors=800,008&opacity=0.8', 50, 53],
        ['colors=880000c0,000088d0', 0, 72], // a hairline would be about 100
        ['preset=hexagons&colors=800,800&stroke=008', 0, 2],
        ['preset=pebbles&colors=800,008&stroke=000', 0, 2],
      ]) {
        const address = `texture.svg?size=101x87&points=12&tile=1&${look}`;
        await page.setContent(
          `<html style="background: #0f0 url(${address})"><img hidden src="${address}">`,
        );
        const shot = `data:;base64,${(await page.screenshot()).toString('base64')}`;
        const [low, high] = await page.evaluate(greens, shot);
        assert.ok(low >= least && high <= most, `${look}: ${low} to ${high}`);
      }
    });
  }

  it('is served with a policy that forbids scripts', async () => {
    const { headers } = await get('texture.svg');
    assert.equal(headers.get('Content-Type'), 'image/svg+xml');
    const policy = "default-src 'none'; style-src 'unsafe-inline'; sandbox";
    assert.equal(headers.get('Content-Security-Policy'), policy);
  });

  it('has /points list the cells of a window', async () => {
    const list = async (query) => (await (await get(`points?cell=20&${query}`)).json()).points;
    const [whole, right] = [await list('size=200x100&x=-100'), await list('size=100&x=0')];
    const expected = whole.filter(([u]) => u >= 0.5).map(([u, v]) => [u * 2 - 1, v]);
    assert.ok(right.length > 15 && right.length === expected.length);
    assert.ok(right.flat().every((value, i) => Math.abs(value - expected.flat()[i]) < 1e-9));
    assert.deepEqual(await list('size=1&layout=grid&jitter=0'), []);
  });
});
