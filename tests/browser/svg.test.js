// SVG against an independent Voronoi and Delaunay, and in a page. svg-readers.test.js draws it.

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
  'points=2',
  'sites=.1,.1,.3,.3,.6,.6,.9,.9',
  'sites=.2,.5,.7,.4,.2,.5,.7,.4,.4,.9',
  `sites=${ring}`,
];

/** For each cell, its polygons. */
function cellsOf(svg) {
  const scale = Number(svg.match(/scale\(([\d.]+)\)/)[1]);
  return [...svg.matchAll(/<path d="([^"]+)"/g)]
    .map(([, path]) =>
      path
        .split('M')
        .slice(1)
        .map((subpath) => {
          const numbers = subpath.match(/-?\d+/g).map((parts) => parts * scale);
          const corners = [numbers.slice(0, 2)];
          for (let i = 2; i < numbers.length; i += 2) {
            const [x, y] = subpath.includes('l') ? corners.at(-1) : [0, 0];
            corners.push([x + numbers[i], y + numbers[i + 1]]);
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

  for (const query of ['points=60', 'points=40&layout=even&stretch=2.5&tile=1']) {
    it(`has the triangles that d3-delaunay finds: ${query}`, async () => {
      const { points } = await (await get(`points?${SIZE}&${query}`)).json();
      const stretch = Number(new URLSearchParams(query).get('stretch') ?? 1);
      const copies = [-1, 0, 1].flatMap((across) =>
        [-1, 0, 1].flatMap((down) =>
          points.map(([u, v]) => [((u + across) * WIDTH) / stretch, (v + down) * HEIGHT]),
        ),
      );
      const inFrame = ([x, y]) => x > 1 && x < WIDTH - 1 && y > 1 && y < HEIGHT - 1;
      const theirs = [...Delaunay.from(copies).trianglePolygons()]
        .map((triangle) => triangle.slice(1).map(([x, y]) => [x * stretch, y]))
        .filter((triangle) => triangle.some(inFrame));
      const svg = await (await get(`texture.svg?${SIZE}&mode=triangles&${query}`)).text();
      const ours = cellsOf(svg)
        .flat()
        .filter((triangle) => triangle.some(inFrame));
      assert.ok(theirs.length > 2 * points.length);
      assert.equal(ours.length, theirs.length);
      for (const triangle of theirs) {
        const has = (own) =>
          triangle.every(([x, y]) => own.some((at) => Math.hypot(x - at[0], y - at[1]) < 0.1));
        assert.ok(ours.some(has), `${triangle.join(' ')} is missing`);
      }
    });
  }

  it('looks the same inlined beside others as alone', async (t) => {
    const page = await suite.newPage(t, { viewport: { width: WIDTH, height: 8 * HEIGHT } });
    const looks = ['', 'fade=right', 'colors=f004,00f', 'fade=radial&fade_by=size&stroke=0f0'];
    const queries = [1, 2].flatMap((seed) => looks.map((look) => `${SIZE}&seed=${seed}&${look}`));
    const files = await Promise.all(
      queries.map(async (query) => (await get(`texture.svg?${query}`)).text()),
    );
    const ids = files.flatMap((file) => file.match(/ id="[^"]*"/g));
    assert.equal(new Set(ids).size, ids.length);
    const body = '<body style="margin: 0; display: flex; flex-flow: column">';
    const show = (svgs) => page.setContent(body + svgs.join(''));
    const clip = (i) => ({ x: 0, y: i * HEIGHT, width: WIDTH, height: HEIGHT });
    await show(files);
    const together = [];
    for (const i of files.keys()) together.push(await page.screenshot({ clip: clip(i) }));
    for (const [i, file] of files.entries()) {
      await show([`<div style="height: ${i * HEIGHT}px"></div>`, file]);
      const alone = await page.screenshot({ clip: clip(i) });
      assert.ok(alone.equals(together[i]), queries[i]);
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
        ['mode=triangles&colors=800,008', 0, 2],
        ['preset=pebbles&colors=880000cc,000088cc&stroke=000', 0, 53],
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
