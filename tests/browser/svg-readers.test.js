// SVG as Chromium, librsvg and resvg-js draw it, against the PNG.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';

import { Resvg } from '@resvg/resvg-js';
import { convertIndexedToRgb, decode } from 'fast-png';

import { useBrowser } from './support/browser.js';

const TILES = ['mesh', 'hexagons', 'pebbles', 'facets', 'bubbles'];
const HEROES = ['crystal', 'low-poly', 'dissolve', 'lattice', 'halftone'];

// Chromium moves corners by up to an eighth of a pixel, so a little of this stroke shows where two
// round cells touch.
const TOUCHING = 'points=20&colors=800,008&stroke=fff&stroke_width=0&radius=12';

const LOOKS = [
  'points=40&colors=navy,gold&tile=1',
  'points=30&layout=even&stretch=2.5&colors=navy,gold&tile=1',
  'points=24&layout=grid&jitter=0&colors=navy,gold&tile=1',
  'points=30&layout=hex&time=0.3&colors=navy,gold&tile=1',
  'sites=.2,.5,.7,.4,.2,.5,.7,.4,.4,.9&invert=1&bias=0.3&levels=0.1,0.9',
  ...TILES.map((name) => `preset=${name}&contrast=2`),
  ...HEROES.map((name) => `preset=${name}&points=30`),
  'preset=network&dpr=2', // resvg draws a line of one pixel sharper than the others do
  'preset=pebbles&color=0a2540',
  'preset=pebbles&color=0a2540cc',
  'preset=pebbles&color=635bff&x=-1000000000&y=7&dpr=1.5&time=0.6',
  'points=20&tint=0.6&vary=0.5&opacity=0.7&contrast=0.8&colors=888,fff',
  'points=20&stroke=transparent&stroke_width=5&radius=7&stretch=0.5',
  'points=1&tile=1&colors=red,red&stroke=000&stroke_width=9&radius=30',
  'points=20&colors=f00c,00fc&stroke=0f08&stroke_width=6&radius=9',
  'points=20&colors=f004,00f8&stroke=0f0c&stroke_width=6&tile=1',
  TOUCHING,

  // Sites that coincide, or nearly, or own no pixel.
  'tile=1&sites=0,0,1,1,.5,.5',
  'tile=1&sites=0,.3,1,.3,.5,0,.5,1,.4,.6&seed=3',
  'sites=.3,.3,.300000001,.3,.7,.6,.7,.600000001,.2,.9',
  'sites=.3,.5,.3001,.5,.3002,.5,.8,.5&seed=2',

  'gradient=60&colors=navy,teal,gold&interpolate=oklch',
  'gradient=radial+at+20%25+0%25&scatter=0.4&interpolate=steps&colors=navy,teal,gold&cell=30',
  'preset=pebbles&color=0b1220&contrast=-2',
  'fade=to+top+left&colors=red,blue',
  'fade=radial+at+30%25+60%25&fade_range=0.8,0.2&colors=red,blue&background=0f08&opacity=0.8',
  'fade=100&fade_range=0.2,0.7&colors=f008,00f&stroke=fff&background=024',
  'preset=pebbles&color=635bff&legible=fff',
  'colors=navy,gold&legible=fff', // for dark text, an SVG is meant to be lighter
  'fade=right&fade_by=size&colors=red,blue&stroke=transparent&stroke_width=4&radius=9',
  'fade=radial&fade_by=size&colors=red,blue&stroke=0f0&stroke_width=4&background=fff&dpr=2',
  'points=40&fade=right&fade_range=0.6,0.7&fade_by=size&colors=red,blue',
  'mode=triangles&points=20&fade=right&fade_range=0.6,0.61&fade_by=size&colors=f00c,00fc',

  'mode=triangles&points=30&colors=navy,gold&gradient=right',
  'mode=triangles&points=24&layout=grid&jitter=0&tile=1&vary=0.5&time=0.2',
  'mode=triangles&sites=0,0,1,0,1,1,0,1,.4,.5&colors=navy,gold&stroke=fff&stroke_width=3&radius=6',
  'mode=triangles&sites=0,0,.8,.3,.5,.8&colors=f008,00f8&opacity=0.6&fade=left',
  'mode=triangles&cell=50&x=9&colors=0000,0000&stroke=f008&stroke_width=12&fade=left',
];

// Only a reader with plus-lighter leaves no hairline in these.
const SUMS = [
  'points=20&colors=f004,00f',
  'points=20&colors=f004,00f&stroke=0f08&stroke_width=6&tile=1',
  'points=9&colors=f004,00f&stroke=0f08&stroke_width=6&radius=256&tile=1',
  'points=20&fade=right&fade_range=0.4,1&fade_by=size&colors=red,blue',
  'cell=150&seed=63&colors=f004,00f&opacity=0.6&stroke=fff', // reaches far past the frame
  'points=20&fade=left&fade_by=size&colors=f008,00f8&stroke=0f0&stroke_width=5&mode=triangles',
];

/** A PNG as premultiplied RGBA. */
function pixelsOf(png) {
  const image = decode(png);
  const data = image.palette ? convertIndexedToRgb(image) : image.data;
  const count = image.width * image.height;
  const channels = data.length / count;
  const values = new Float32Array(4 * count);
  for (let i = 0; i < count; i++) {
    const alpha = channels % 2 === 0 ? data[(i + 1) * channels - 1] : 255;
    for (let k = 0; k < 3; k++) {
      values[4 * i + k] = (data[i * channels + (channels > 2 ? k : 0)] * alpha) / 255;
    }
    values[4 * i + 3] = alpha;
  }
  return { values, width: image.width };
}

/**
 * Readers smooth an edge each in their own way, but always between the colours at its sides. So a
 * hairline is a value outside the range that the PNG has within a pixel of it.
 */
function compare(drawn, { values, width }) {
  assert.equal(drawn.values.length, values.length);
  const steps = [-width, 0, width].flatMap((row) => [-1, 0, 1].map((x) => 4 * (row + x)));
  const found = { mean: 0, astray: 0, hairline: 0, variety: new Set(values).size };
  drawn.values.forEach((value, i) => {
    const error = Math.abs(value - values[i]);
    found.mean += error / values.length;
    found.astray += (error > 64) / values.length;
    if (error <= 4) return;
    const near = steps.map((step) => values[i + step] ?? values[i]);
    const outside = value < Math.min(...near) - 4 || value > Math.max(...near) + 4;
    found.hairline += outside / values.length;
  });
  return found;
}

async function drawInPage(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width,
    height: image.height,
  });
  canvas.getContext('2d').drawImage(image, 0, 0);
  return canvas.toDataURL().split(',')[1];
}

describe('SVG readers', () => {
  const suite = useBrowser();
  const get = async (path) => {
    const response = await fetch(`${suite.celltex.url}${path}`);
    assert.equal(response.status, 200, path);
    return Buffer.from(await response.arrayBuffer());
  };
  const readers = {
    async Chromium(t) {
      const page = await suite.newPage(t);
      return async (svg) => Buffer.from(await page.evaluate(drawInPage, `${svg}`), 'base64');
    },
    librsvg: () => (svg) => execFileSync('rsvg-convert', { input: svg }),
    'resvg-js': () => (svg) =>
      new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng(),
  };

  for (const [name, open] of Object.entries(readers)) {
    it(`${name} draws what the PNG has`, async (t) => {
      const draw = await open(t);
      const unlike = [];
      for (const look of [...LOOKS, ...SUMS]) {
        const query = `size=240x160&${/mode=|preset=/.test(look) ? '' : 'mode=cells&'}${look}`;
        const svg = await get(`texture.svg?${query}`);
        const png = await get(`texture.png?${query}`);
        const found = compare(pixelsOf(await draw(svg)), pixelsOf(png));
        const allowed = name === 'Chromium' && look === TOUCHING ? 0.003 : 0.001;
        const clean = found.hairline < allowed || (name !== 'Chromium' && SUMS.includes(look));
        if (!(found.mean < 1 && found.astray < 0.002 && found.variety > 3 && clean)) {
          unlike.push(`${look}: ${JSON.stringify(found)}`);
        }
      }
      assert.deepEqual(unlike, []);
    });

    it(`${name} keeps dark text legible along a fade between two hues`, async (t) => {
      const draw = await open(t);
      const svg = await get('texture.svg?size=240x8&colors=e02,e02&bg=06f&fade=right&legible=000');
      const { values } = pixelsOf(await draw(svg));
      const light = (i) => (((values[i] + 1) / 255 + 0.055) / 1.055) ** 2.4; // readers round by 1
      for (let i = 0; i < values.length; i += 4) {
        const luminance = 0.2126 * light(i) + 0.7152 * light(i + 1) + 0.0722 * light(i + 2);
        assert.ok((luminance + 0.05) / 0.05 >= 4.5, `${values.subarray(i, i + 4)}`);
      }
    });
  }

  it('keeps the tiling presets under 4 kB gzipped', async () => {
    for (const name of [...TILES, 'mosaic']) {
      for (const color of ['', '&color=0a2540']) {
        const { length } = gzipSync(await get(`texture.svg?preset=${name}${color}`));
        assert.ok(length < 4000, `${name}${color}: ${length} bytes`);
      }
    }
  });
});
