// The installed package's functions in Node.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';

import { importInstalled, INSTALLED } from '../browser/support/package.js';
import { fetchBytes } from '../browser/support/playground.js';
import { startCelltex } from '../browser/support/servers.js';
import { samplesOf } from './support/images.js';
import { hashOf, PINS } from './support/pins.js';

const celltex = await importInstalled('celltex');
const { CelltexError, pixels, render, url } = celltex;
const hashOfPixels = async (texture) => hashOf((await pixels(texture)).data);

describe('the pinned pixels', () => {
  it('are all read', () => assert.ok(PINS.length >= 89));

  /** Asks for all at once, so that calls meet in the module. */
  async function checkPins(pins, samplesFor) {
    const check = async ({ hash, query, stills }) => {
      const frames = await Promise.all(stills.map(samplesFor));
      assert.equal(hashOf(frames.flatMap((samples) => Array.from(samples))), hash, query);
    };
    await Promise.all(pins.map(check));
  }

  it('come from pixels()', () => checkPins(PINS, async (query) => (await pixels(query)).data));

  it('come from the canonical query, which the Vite plugin renders', () =>
    checkPins(PINS, async (query) => {
      const { canonical } = await celltex.describe(query);
      return (await pixels(canonical)).data;
    }));

  it('come from the files of render()', () => {
    const pins = PINS.filter(({ query }) => !/format=(svg|jpeg)/.test(query));
    return checkPins(pins, async (query) => samplesOf(await render(query)));
  });
});

describe('the module', () => {
  let server;
  before(async () => (server = await startCelltex()));
  after(() => server.stop());

  const OPTIONS = [
    [{}, ''],
    [{ preset: 'lava', size: [30, 20], tile: false }, 'preset=lava&size=30x20&tile=0'],
    [{ size: 9, seed: 2n ** 64n - 1n, mode: null }, 'size=9&seed=18446744073709551615'],
    [{ w: 9, seed: "a (b) & 'c' #1%,", h: undefined }, "w=9&seed=a (b) %26 'c' %231%25,"],
    [{ size: 9, seed: '\ufeff🌋' }, 'size=9&seed=%EF%BB%BF%F0%9F%8C%8B'],
    [{ size: 9, colors: ['#f00', 'blue@0.7'] }, 'size=9&colors=f00,00f@0.7'],
    [{ size: 9, sites: [[0, 0.5], [1e-7, 1]] }, 'size=9&sites=0,0.5,0.0000001,1'],
    [{ size: 9, sites: Float32Array.of(0.25, 0.5) }, 'size=9&sites=0.25,0.5'],
    [{ size: 9, sites: [{ x: -1, y: 0.5, id: 'a' }, [1, 2]] }, 'size=9&sites=-1,0.5,1,2'],
    [{ size: 9, sites: { x: [0, 1], y: [0.5, 1] } }, 'size=9&sites=0,0.5,1,1'],
    [{ size: 9, points: [[0.25, 0.5]] }, 'size=9&sites=0.25,0.5'],
    [{ size: 9, color: 0x0a2540, Stroke: 0x111 }, 'size=9&color=0a2540&stroke=000111'],
    [{ size: 9, colours: [0, 'red', 0x0a2540n] }, 'size=9&colors=000,red,0a2540'],
    [{ size: 9, opacity: 0.5, bg: { toJSON: () => 0x0a2540 } }, 'size=9&opacity=.5&bg=0a2540'],
    [{ preset: 'pebbles', size: 60, x: 0 }, 'preset=pebbles&size=60&tile=0'],
  ];

  it('takes options, a query or a URL alike, and writes URLs that the server takes', async () => {
    for (const [options, query] of OPTIONS) {
      const address = url(options, server.url);
      const expected = hashOf(await samplesOf(await fetchBytes(`${server.url}texture?${query}`)));
      assert.equal(hashOf(await samplesOf(await fetchBytes(address))), expected, address);
      for (const texture of [options, query, address, new URL(address)]) {
        assert.equal(await hashOfPixels(texture), expected, query);
      }
      assert.doesNotMatch(address, /[\s'"()#]|,$/);
    }
    assert.equal(url({ preset: 'lava', levels: [0, 1] }), '/texture?preset=lava&levels=0,1');
    assert.equal(url({}, 'https://example.com/a'), 'https://example.com/a/texture');
    assert.throws(() => url({ seed: {} }), { parameter: 'seed' });
  });

  it('refuses a number that is no colour, and points of three numbers', async () => {
    for (const color of [0x0a254080, -1, 0.5, NaN]) {
      const refusal = { parameter: 'colors', status: 400, detail: /must be 0xRRGGBB/ };
      assert.throws(() => url({ colors: ['red', color] }), refusal);
      await assert.rejects(pixels({ colors: ['red', color] }), refusal);
    }
    const options = { sites: [[0, 0, 1], [1, 1, 0]] };
    for (const texture of [options, url(options)]) {
      await assert.rejects(pixels(texture), { parameter: 'sites' });
    }
  });

  it('gives the shapes that its types promise', async () => {
    const { data, ...sides } = await pixels({ size: '30x20', dpr: 2 });
    assert.deepEqual(sides, { width: 60, height: 40 });
    assert.ok(data instanceof Uint8ClampedArray && data.length === 60 * 40 * 4);
    assert.ok((await pixels({ size: 9, depth: 16 })).data instanceof Uint16Array);
    const { canonical, ...rest } = await celltex.describe('/texture/30x20.webp?Seed=007');
    assert.deepEqual(rest, { format: 'webp', type: 'image/webp', width: 30, height: 20, depth: 8 });
    assert.equal((await celltex.describe('seed=7&fm=webp&w=30&h=20')).canonical, canonical);
  });

  it('fills an array of the right kind, and leaves any other alone', async () => {
    for (const [depth, Samples] of [[8, Uint8ClampedArray], [16, Uint16Array]]) {
      const texture = { preset: 'lava', size: [9, 70], depth };
      const whole = new Samples(9 * 70 * 4 + 2).fill(7);
      const into = whole.subarray(1, -1);
      await assert.rejects(pixels(texture, { into: whole }), { detail: /length 2520/ });
      await assert.rejects(pixels(texture, { into: [...into] }), { status: 400 });
      assert.ok(whole.every((value) => value === 7));
      assert.equal((await pixels(texture, { into })).data, into);
      assert.deepEqual([...whole], [7, ...(await pixels(texture)).data, 7]);
    }
  });

  it("makes files about as small and as true as the server's", async () => {
    const errorOf = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0);
    for (const preset of ['lava', 'porcelain', 'stained-glass', 'spider-web']) {
      for (const format of ['png', 'webp']) {
        const options = { preset, format, size: 256 };
        const files = [await render(options), await fetchBytes(url(options, server.url))];
        const { data } = await pixels(options);
        const errors = await Promise.all(files.map(async (f) => errorOf(await samplesOf(f), data)));
        assert.ok(files[0].length < 1.25 * files[1].length, `${preset}.${format}: size`);
        assert.ok(errors[0] <= 1.1 * errors[1], `${preset}.${format}: errors of ${errors}`);
      }
    }
  });

  it("refuses in the server's words", async () => {
    const mistakes = [
      { mode: 'prodcut' },
      { mdoe: 'product' },
      { points: 0 },
      { seed: 7.5 },
      { seed: 'a\0b' },
      { seed: '\ud800' },
      { sites: [[0, 0], [1]] },
      { depth: 16, format: 'webp' },
      [7],
    ];
    for (const mistake of mistakes) {
      const request = { method: 'POST', body: JSON.stringify(mistake) };
      const answer = await fetch(`${server.url}texture`, request);
      const { status, detail, parameter } = await answer.json();
      for (const call of [pixels, render, celltex.describe]) {
        await assert.rejects(call(mistake), { status, detail, parameter, message: detail });
      }
    }
  });

  it('refuses what JSON or a C string would silently drop', async () => {
    await assert.rejects(pixels({ warp: NaN }), { parameter: 'warp' });
    await assert.rejects(pixels({ size: Infinity }), { parameter: 'size' });
    await assert.rejects(pixels({ seed: Math.random }), { parameter: 'seed' });
    await assert.rejects(pixels('seed=a\0b'), { parameter: 'seed', detail: /holds NUL/ });
  });

  it('refuses what would exhaust its memory, and works on', async () => {
    const crowd = { points: 760_000, octaves: 3, layout: 'even', time: 0.3, mode: 'edge', tile: 1 };
    const look = { stroke: 'red', radius: 2, warp: 1, map: 'relief', shadow: 1 };
    const file = { size: 3400, format: 'webp', quality: 100 };
    const tooMuch = [
      [{ size: 8192, format: 'webp', quality: 100 }, 'size', /MiB of memory/],
      [{ size: 8192, depth: 16, colors: 'red,transparent' }, 'size', /MiB of memory/],
      [{ size: 8192, format: 'jpeg' }, 'size', /MiB of memory/],
      [{ size: 4096, frames: 40, depth: 16, colors: 'red,blue' }, 'frames', /MiB of memory/],
      [{ ...crowd, ...look, ...file }, 'points', /MiB of memory/],
      [{ points: 1_000_000, octaves: 5 }, 'points', /past the limit/],
    ];
    for (const [options, parameter, detail] of tooMuch) {
      await assert.rejects(render(options), { parameter, detail, status: 400 });
      await assert.rejects(render(options), CelltexError);
      assert.equal(await hashOfPixels(PINS[0].query), PINS[0].hash);
    }
  });

  it('works on after its memory has grown', async () => {
    const query = 'size=32&points=400000';
    const expected = hashOf(await samplesOf(await fetchBytes(`${server.url}texture?${query}`)));
    assert.equal(await hashOfPixels(query), expected);
    assert.equal(await hashOfPixels(PINS[0].query), PINS[0].hash);
  });
});

describe('the packed file', () => {
  const read = (name) => readFileSync(join(INSTALLED, name));

  it('has a module under 300 kB', () => {
    const { length } = read('celltex/lib/celltex.wasm');
    assert.ok(length < 300_000, `${length} bytes`);
  });

  it('installs without a script, its own or that of a dependency', () => {
    const { packages } = JSON.parse(read('.package-lock.json'));
    assert.ok('node_modules/celltex' in packages);
    assert.deepEqual(Object.keys(packages).filter((name) => packages[name].hasInstallScript), []);
  });
});
