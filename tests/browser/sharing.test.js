// What the playground hands out, each tried where it is meant to be pasted.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';
import { npmProject, serveBuilt } from './support/package.js';
import { fetchBytes, fetchJson, openPlayground } from './support/playground.js';
import { BINARY, REPOSITORY, startCelltex, startStaticSite } from './support/servers.js';
import { scratchFolder } from './support/shell.js';

const AWKWARD_SEED = `it's (a) "b" \\ $HOME \`c\` <i>&amp; #1 100% +é!*/,`;
const AWKWARD =
  `seed=${encodeURIComponent(AWKWARD_SEED)}&size=40x24` + '&colors=%23f00,teal@.4,fff8&format=png';

/** Values that bring each rule for leaving a parameter out into play. */
const VARIATIONS = [
  ...['tile=0', 'tile=', 'tile', 'points=64', 'points=36.0', 'layout=random', 'layout=HEX'],
  ...['jitter=1', 'sites=.1,.2,.5,.9', 'octaves=1', 'octaves=3', 'gain=0', 'gain=.5', 'w=40'],
  ...['h=512', 'size=512x512', 'dpr=2x', 'map=normal', 'map=color', 'strength=1', 'tint=0'],
  ...['normal=directx', 'colours=%23000000,FFFF', 'format=webp', 'quality=50', 'compress=small'],
  ...['color=rgb(1+2+3)', 'colors=red', 'stroke=none', 'cell=56', 'mode=cells', 'format=svg'],
  ...['gradient=none', 'fade=to+left', 'bg=fff', 'legible=white', 'format=jpg'],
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

  it('gives commands and JSON that make the files without a server', async (t) => {
    const ui = await openPlayground(t, suite, `?${AWKWARD}&tile&warp=.5`);
    assert.match(await ui.page.locator('#loopback').innerText(), /only on your own machine/);
    await ui.radio('Command').click();
    assert.ok(await ui.page.locator('#loopback').isHidden());
    const folder = await scratchFolder(t, { 'a.json': await ui.snippet('JSON') });
    const commands = `${await ui.snippet('Command')}\ncelltex render @a.json -o a.png`;
    await folder.run(commands.replace(/^celltex/gm, `'${BINARY}'`));
    // The package's PNG has the same pixels as the native one, in other bytes.
    const page = await suite.newPage(t);
    const densities = { 'texture.png': 1, 'texture@2x.png': 2, 'a.png': 1 };
    for (const [name, dpr] of Object.entries(densities)) {
      assert.deepEqual(
        await pixelsOf(page, await folder.read(name)),
        await pixelsOf(page, await texture(`${AWKWARD}&tile&warp=.5&dpr=${dpr}`)),
      );
    }
  });

  it('downloads a loop and its stills, with CSS that names them', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=glow&size=40&frames=2');
    const [download] = await Promise.all([
      ui.page.waitForEvent('download'),
      ui.button('ZIP with CSS').click(),
    ]);
    const folder = await scratchFolder(t);
    await folder.run(`unzip -q '${await download.path()}'`);
    const names = [...String(await folder.read('glow.css')).matchAll(/url\((.*?)\)/g)].map(
      ([, name]) => name,
    );
    assert.deepEqual(names, ['glow.webp', 'glow-still.webp', 'glow-still@2x.webp']);
    for (const [i, more] of ['frames=2', '', 'dpr=2'].entries()) {
      assert.deepEqual(
        await folder.read(names[i]),
        await texture(`preset=glow&size=40&format=webp&${more}`),
      );
    }
  });

  it('gives three.js a material, and a ZIP of all its maps', async (t) => {
    const look = 'preset=magma&size=32&gloss=0.9&metal=0.5';
    const ui = await openPlayground(t, suite, `?${look}`);
    const THREE = {
      TextureLoader: class {
        load = (url) => ({ url });
      },
      MeshStandardMaterial: Object,
      SRGBColorSpace: 'srgb',
    };
    const pasted = new Function('THREE', `${await ui.snippet('three.js')} return material;`)(THREE);
    const [download] = await Promise.all([
      ui.page.waitForEvent('download'),
      ui.button('ZIP of maps').click(),
    ]);
    const folder = await scratchFolder(t, {
      'package.json': '{"type": "module"}',
      'node_modules/three/index.js': `exports.TextureLoader = ${THREE.TextureLoader};
        exports.MeshStandardMaterial = Object; exports.SRGBColorSpace = 'srgb';`,
    });
    await folder.run(`unzip -q '${await download.path()}'`);
    const zipped = (await import(`${folder.path}/magma.js`)).default;
    const slots = {
      map: 'color',
      normalMap: 'normal',
      aoMap: 'orm',
      roughnessMap: 'orm',
      metalnessMap: 'orm',
      displacementMap: 'height',
      emissiveMap: 'emissive',
    };
    for (const [slot, map] of Object.entries(slots)) {
      const expected = await texture(`${look}&map=${map}`);
      assert.deepEqual(await fetchBytes(pasted[slot].url), expected, slot);
      assert.deepEqual(await readFile(new URL(zipped[slot].url)), expected, slot);
      assert.equal(pasted[slot].colorSpace, /color|emissive/.test(map) ? 'srgb' : undefined);
    }
    const { displacement } = await fetchJson(`${ui.root}explain?${look}&map=normal`);
    assert.ok(displacement > 0);
    assert.deepEqual(
      [pasted.metalness, pasted.roughness, pasted.emissive],
      [1, 0.7, 'white'],
    );
    assert.ok(Math.abs(pasted.displacementScale / displacement - 1) < 0.005);
    const others = {
      basecolor: 'color',
      ao: 'ao',
      roughness: 'roughness',
      metallic: 'metalness',
      smoothness: 'smoothness',
      normal_directx: 'normal&normal=directx',
    };
    for (const [suffix, map] of Object.entries(others)) {
      assert.deepEqual(
        await folder.read(`magma_${suffix}.png`),
        await texture(`${look}&map=${map}`),
      );
    }
  });

  /** Asserts that a page's <div>, centred as the stage is, shows what the stage does. */
  async function assertAsPreviewed(t, ui, url) {
    await ui.radio('Tiled').click();
    const stage = await ui.page.locator('#stage').boundingBox();
    const page = await suite.newPage(t);
    await page.goto(url);
    // At the same place, so that both round alike.
    await page.locator('div').evaluate((div, { x, y, width, height }) => {
      div.style = `position: absolute; left: ${x}px; top: ${y}px; width: ${width}px;
        height: ${height}px; background-position: center`;
    }, stage);
    const clip = {
      x: Math.round(stage.x) + 30,
      y: Math.round(stage.y) + 30,
      width: 600,
      height: 8,
    };
    const [ours, theirs] = [await ui.page.screenshot({ clip }), await page.screenshot({ clip })];
    const [shown, shipped] = [await pixelsOf(page, ours), await pixelsOf(page, theirs)];
    assert.ok(new Set(shown).size > 12, 'a pattern shows');
    const errors = shown.map((value, i) => Math.abs(value - shipped[i]));
    assert.ok(errors.filter((error) => error > 3).length < errors.length / 500);
  }

  it('goes from a colour, a preset and Copy to a built site that looks the same', async (t) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const ui = await openPlayground(t, suite, '?preset=pebbles', { permissions });
    await ui.page.getByLabel('Pick colour 1').fill('#635bff');
    const rules = [];
    // An SVG by this server's URL, and a WebP by one that starts with /texture.
    for (const [preset, stack] of Object.entries({ Facets: '', Origami: 'vite' })) {
      await ui.pick(preset);
      await ui.page.getByLabel('Ship with').selectOption(stack);
      await ui.copy();
      const css = await ui.page.evaluate(() => navigator.clipboard.readText());
      rules.push(`#${preset}:target ~ div { ${css} }`);
    }
    const anchors = '<a id="Facets"></a><a id="Origami"></a>';
    const project = await npmProject(t, {
      'index.html': `<!doctype html><link rel="stylesheet" href="/style.css">${anchors}<div></div>`,
      'style.css': rules.join('\n'),
      'vite.config.js':
        "import celltex from 'celltex/vite'; export default { plugins: [celltex()] };",
    });
    await project.run('npx vite build');
    const site = await serveBuilt(t, project);
    assert.ok(Object.values(site.files).every((file) => !/127\.0\.0\.1|localhost/.test(file)));
    for (const preset of ['Facets', 'Origami']) {
      await ui.pick(preset);
      await ui.settle();
      await assertAsPreviewed(t, ui, `${site.url}#${preset}`);
    }
  });

  it('offers each stack of docs/stacks.md, with the same code', async (t) => {
    const manual = await readFile(`${REPOSITORY}/docs/stacks.md`, 'utf8');
    const sections = manual.split(/^## /m).filter((section) => /^1\. \[Install/m.test(section));
    const ui = await openPlayground(t, suite, '?size=64#copy=url');
    const select = ui.page.getByLabel('Ship with');
    const [, ...labels] = await select.locator('option').allTextContents();
    assert.deepEqual(
      labels,
      sections.map((section) => section.split('\n')[0]),
    );
    const flat = (text) => text.replace(/^ {3}/gm, '');
    for (const [i, label] of labels.entries()) {
      await select.selectOption({ label });
      const places = await ui.page.locator('#steps dt').allTextContents();
      const codes = await ui.page.locator('#steps dd').allTextContents();
      // A step that starts with "Only" is for URLs made at run time, which these are not.
      const needed = flat(sections[i]).replace(/^\d\. Only [^]*/m, '');
      const blocks = [...needed.matchAll(/<!-- [^/]+\/(.*) -->\n```\w+\n([^]*?)\n```/g)];
      for (const [, file, code] of blocks) {
        assert.ok(places[codes.indexOf(code)]?.startsWith(file), `${label} lacks ${file}`);
      }
      assert.ok(codes.length > 0);
      for (const code of codes) assert.ok(flat(manual).includes(code), `${label}: ${code}`);
      const root = /npx celltex serve/.test(sections[i]) ? ui.root : '/';
      assert.equal(await ui.snippet('URL'), `${root}texture.webp?size=64`);
    }
    await ui.page.evaluate(() => delete Navigator.prototype.clipboard);
    await ui.button('Copy: app.js').click();
    await ui.box('seed').fill('');
    await ui.box('seed').press('ControlOrMeta+v');
    assert.match(await ui.box('seed').inputValue(), /^import { GET }.*GET\);$/);
  });

  it('gives SVG as a data URI that looks the same', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=bubbles&color=635bff');
    const css = await ui.snippet('Data URI');
    assert.doesNotMatch(css, /texture\.svg/);
    const site = await startStaticSite({
      '/': `<!doctype html><style>div { ${css} }</style><div></div>`,
    });
    t.after(site.stop);
    await assertAsPreviewed(t, ui, site.url);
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
    assert.equal(await ui.box('seed').inputValue(), `${suite.celltex.url}texture.webp?size=64`);
  });

  /** The path that the playground's own modules make of each query. */
  async function pathsOf(t, queries) {
    const { page, root } = await openPlayground(t, suite, '?size=8');
    const designs = await page.evaluateHandle(async (list) => {
      const { Design } = await import('/assets/design.js');
      const catalog = await (await import('/assets/api.js')).loadCatalog();
      return list.map((query) => Design.parse(catalog, query));
    }, queries);
    // Asked from here, since a browser under test spends far longer on each request.
    const answers = [];
    for (const question of await designs.evaluate((all) => all.map((one) => one.question()))) {
      answers.push(await (await fetch(`${root}explain?${question}`)).text());
    }
    return designs.evaluate(
      (all, texts) =>
        texts.map((text, i) => {
          const answer = JSON.parse(text);
          return answer.values && all[i].explained(answer).path();
        }),
      answers,
    );
  }

  it('writes URLs in their shortest form', async (t) => {
    const cases = {
      'seed=0&size=512x512&points=64.0&tile=no&utm_source=x': 'texture.webp',
      'preset=Stone_Path&tile=1&points=26&warp=0': 'texture.webp?preset=stone-path&warp=0',
      'jitter=1&quality=5&strength=3&format=png': 'texture.png',
      'w=300&h=200&format=WEBP': 'texture.webp?size=300x200',
      'colors=%23FF0000ff,%2300ff0080@0.50,Navy': 'texture.webp?colors=f00,00ff0080@0.5,navy',
      'preset=mesh&Stroke-Width=1&q=5': 'texture.svg?preset=mesh',
      'seed=a,b,': 'texture.webp?seed=a,b%2C',
    };
    assert.deepEqual(await pathsOf(t, Object.keys(cases)), Object.values(cases));
  });

  it('never changes a texture by shortening its URL', async (t) => {
    const { presets } = await fetchJson(`${suite.celltex.url}presets`);
    const pairs = VARIATIONS.flatMap((a, i) => VARIATIONS.slice(0, i).map((b) => `${a}&${b}`));
    const queries = [
      ...presets.flatMap(({ name }, i) =>
        VARIATIONS.filter((_, k) => (i + k) % 4 === 0).map((one) => `preset=${name}&${one}`),
      ),
      ...pairs.map((two, i) => `preset=${['', 'lava', 'spider-web', 'pebbles'][i % 4]}&${two}`),
    ];
    // The ETag stands for the canonical parameters, and a 304 brings it without a render.
    async function etagOf(path) {
      const response = await fetch(suite.celltex.url + path, { headers: { 'If-None-Match': '*' } });
      await response.arrayBuffer();
      return response.headers.get('ETag');
    }
    let compared = 0;
    for (const [index, path] of (await pathsOf(t, queries)).entries()) {
      const etag = path && (await etagOf(`${path.split('?')[0]}?${queries[index]}`));
      if (!etag) continue; // the server refuses the query, as when it names one parameter twice
      assert.equal(await etagOf(path), etag, `${queries[index]} became ${path}`);
      compared++;
    }
    assert.ok(compared > queries.length * 0.8, `only ${compared} of ${queries.length} compared`);
  });

  it('says so when it leaves out a 2x image that the server would refuse', async (t) => {
    const strict = await startCelltex('--max-webp-pixels', '40000');
    t.after(strict.stop);
    const ui = await openPlayground(t, suite, '?size=128&format=webp', { root: strict.url });
    assert.doesNotMatch(await ui.snippet('<img>'), /srcset/);
    assert.doesNotMatch(await ui.snippet('CSS'), /dpr=2/);
    assert.match(
      await ui.page.locator('#share-warning').innerText(),
      /no 2x image.*max-webp-pixels/,
    );
    await ui.unfold();
    await ui.radio('png').click();
    await ui.settle();
    assert.match(await ui.snippet('CSS'), /dpr=2/);
    assert.equal(await ui.page.locator('#share-warning').innerText(), '');
  });
});
