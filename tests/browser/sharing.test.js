// What the playground hands out, each tried where it is meant to be pasted.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { describe, it } from 'node:test';

import { useBrowser } from './support/browser.js';
import { fetchBytes, fetchJson, openPlayground } from './support/playground.js';
import { startCelltex, startStaticSite } from './support/servers.js';
import { scratchFolder } from './support/shell.js';

const AWKWARD_SEED = `it's (a) "b" \\ $HOME \`c\` <i>&amp; #1 100% +é!*/,`;
const AWKWARD = `seed=${encodeURIComponent(AWKWARD_SEED)}&size=40x24&colors=%23f00,teal@.4,fff8`;

/** Values that bring each rule for leaving a parameter out into play. */
const VARIATIONS = [
  ...['tile=0', 'tile=', 'tile', 'points=64', 'points=36.0', 'layout=random', 'layout=HEX'],
  ...['jitter=1', 'sites=.1,.2,.5,.9', 'octaves=1', 'octaves=3', 'gain=0', 'gain=.5', 'w=40'],
  ...['h=512', 'size=512x512', 'dpr=2x', 'map=normal', 'map=color', 'strength=1', 'tint=0'],
  ...['normal=directx', 'colours=%23000000,FFFF', 'format=webp', 'quality=50', 'compress=small'],
];

describe('sharing a texture', () => {
  const suite = useBrowser();
  const texture = (query) => fetchBytes(`${suite.celltex.url}texture?${query}`);

  /** Opens `html` on another origin and returns the page and the texture it fetched. */
  async function paste(t, html, deviceScaleFactor) {
    const site = await startStaticSite({ '/': `<!doctype html>${html}` });
    t.after(site.stop);
    const page = await suite.newPage(t, { deviceScaleFactor });
    const [response] = await Promise.all([page.waitForResponse(/texture/), page.goto(site.url)]);
    return { page, bytes: await response.body() };
  }

  for (const dpr of [1, 2]) {
    it(`gives CSS and an <img> that load the ${dpr}x texture`, async (t) => {
      const ui = await openPlayground(t, suite, `?${AWKWARD}`);
      const expected = await texture(`${AWKWARD}&dpr=${dpr}`);
      const css = await paste(t, `<style>p { ${await ui.snippet('CSS')} }</style><p>x`, dpr);
      assert.deepEqual(css.bytes, expected);
      const html = await ui.snippet('<img>');
      assert.doesNotMatch(html, /&(?!amp;)/);
      const tag = await paste(t, html, dpr);
      assert.deepEqual(tag.bytes, expected);
      const { width, height } = await tag.page.locator('img').boundingBox();
      assert.deepEqual([width, height], [40, 24]);
    });
  }

  it('gives a curl command that a shell runs', async (t) => {
    const ui = await openPlayground(t, suite, `?${AWKWARD}`);
    const folder = await scratchFolder(t);
    await folder.run(await ui.snippet('curl'));
    assert.deepEqual(await folder.read('texture.png'), await texture(AWKWARD));
  });

  it('downloads the file', async (t) => {
    const query = 'preset=hull&size=64&format=webp';
    const { page } = await openPlayground(t, suite, `?${query}`);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Download' }).click(),
    ]);
    assert.equal(download.suggestedFilename(), 'hull.webp');
    assert.deepEqual(await readFile(await download.path()), await texture(query));
  });

  it('copies without the clipboard API, as on plain HTTP', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64#copy=url');
    await ui.page.evaluate(() => delete Navigator.prototype.clipboard);
    assert.equal(await ui.copy(), 'Copied to the clipboard.');
    await ui.box('seed').fill('');
    await ui.box('seed').press('ControlOrMeta+v');
    assert.equal(await ui.box('seed').inputValue(), `${suite.celltex.url}texture?size=64`);
  });

  /** The path that the playground's own modules make of each query. */
  async function pathsOf(t, queries) {
    const { page } = await openPlayground(t, suite, '?size=8');
    return page.evaluate(async (list) => {
      const { Design } = await import('/assets/design.js');
      const catalog = await (await import('/assets/api.js')).loadCatalog();
      return list.map((query) => Design.parse(catalog, query).path());
    }, queries);
  }

  it('writes URLs in their shortest form', async (t) => {
    const cases = {
      'seed=0&size=512x512&points=64.0&tile=no&utm_source=x': 'texture',
      'preset=Stone_Path&tile=1&points=26&warp=0': 'texture?preset=stone-path&warp=0',
      'jitter=1&quality=5&strength=3': 'texture',
      'w=300&h=200&format=WEBP': 'texture.webp?size=300x200',
      'colors=%23FF0000ff,%2300ff0080@0.50,Navy': 'texture?colors=f00,00ff0080@0.5,navy',
      'preset=mosaic&points=64&layout=random&mode=squared&colors=000,fff': 'texture?tile=1',
      'seed=a,b,': 'texture?seed=a,b%2C',
    };
    assert.deepEqual(await pathsOf(t, Object.keys(cases)), Object.values(cases));
  });

  it('never changes a texture by shortening its URL', async (t) => {
    const { presets } = await fetchJson(`${suite.celltex.url}presets`);
    const pairs = VARIATIONS.flatMap((a, i) => VARIATIONS.slice(0, i).map((b) => `${a}&${b}`));
    const queries = [
      ...presets.flatMap(({ name }) => VARIATIONS.map((one) => `preset=${name}&${one}`)),
      ...['', 'lava', 'spider-web'].flatMap((name) => pairs.map((two) => `preset=${name}&${two}`)),
    ];
    // The ETag stands for the canonical parameters, and a 304 brings it without a render.
    async function etagOf(path) {
      const response = await fetch(suite.celltex.url + path, { headers: { 'If-None-Match': '*' } });
      await response.arrayBuffer();
      return response.headers.get('ETag');
    }
    let compared = 0;
    for (const [index, path] of (await pathsOf(t, queries)).entries()) {
      const etag = await etagOf(`texture?${queries[index]}`);
      if (!etag) continue; // the server refuses the query, as when it names one parameter twice
      assert.equal(await etagOf(path), etag, `${queries[index]} became ${path}`);
      compared++;
    }
    assert.ok(compared > queries.length * 0.9, `only ${compared} of ${queries.length} compared`);
  });

  it('leaves out a 2x image that the server would refuse', async (t) => {
    const strict = await startCelltex('--max-webp-pixels', '40000');
    t.after(strict.stop);
    const ui = await openPlayground(t, suite, '?size=128&format=webp', { root: strict.url });
    assert.doesNotMatch(await ui.snippet('<img>'), /srcset/);
    assert.doesNotMatch(await ui.snippet('CSS'), /dpr=2/);
    await ui.radio('png').click();
    await ui.settle();
    assert.match(await ui.snippet('CSS'), /dpr=2/);
  });
});
