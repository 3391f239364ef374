// Runs the code blocks of docs/recipes.md, with only their ports and VERSION filled in.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';

import { launchOptions, PATIENCE_MS, pixelsOf, useBrowser } from './support/browser.js';
import { INSTALLED, linkTools, npmProject, serveBuilt } from './support/package.js';
import { fetchBytes } from './support/playground.js';
import { BINARY, REPOSITORY, startSite, startStaticSite } from './support/servers.js';
import { scratchFolder } from './support/shell.js';

const HERO = '<div class="hero" style="height: 400px"></div>';
const RECIPES = Object.fromEntries(
  readFileSync(join(REPOSITORY, 'docs/recipes.md'), 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [
      section.split('\n')[0],
      [...section.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, code]) => code),
    ]),
);

/** Pearson's coefficient: 1 for series that rise and fall together. */
function correlation(a, b) {
  const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
  const [x, y] = [a, b].map((series) => {
    const mean = series.reduce((sum, value) => sum + value) / series.length;
    return series.map((value) => value - mean);
  });
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** A project whose Playwright has the configuration `config`, and this machine's Chromium. */
async function playwrightProject(t, config, spec) {
  const machine = {
    timeout: PATIENCE_MS * 2,
    use: { launchOptions: launchOptions(), viewport: { width: 240, height: 120 } },
    expect: { timeout: PATIENCE_MS },
  };
  const project = await npmProject(t, {
    'recipe.js': config,
    'recipe.spec.js': spec,
    'playwright.config.js': `import { defineConfig } from '@playwright/test';
      import recipe from './recipe.js';
      export default defineConfig(recipe, ${JSON.stringify(machine)});`,
  });
  const test = (flags = '') => project.run(`npx playwright test --reporter=line ${flags}`);
  return { ...project, test };
}

/** A loopback port on which nothing listens. */
async function sparePort() {
  const spare = await startSite();
  spare.stop();
  return new URL(spare.url).port;
}

describe('the recipes', () => {
  const suite = useBrowser();
  const texture = (query) => fetchBytes(`${suite.celltex.url}texture?${query}`);
  const pointed = (code) => code.replaceAll('http://localhost:8080/', suite.celltex.url);

  async function serve(t, files) {
    const site = await startStaticSite(files);
    t.after(site.stop);
    return site.url;
  }

  it('are all run here', () => {
    const counts = Object.values(RECIPES).map((blocks) => blocks.length);
    assert.deepEqual(counts, [1, 1, 1, 1, 2, 5, 1, 3]);
  });

  async function paintHero(t, url, dpr) {
    const page = await suite.newPage(t, { deviceScaleFactor: dpr });
    await page.goto(url);
    // The start of the second tile, past the body's margin of 8.
    const clip = { x: 8 + 384, y: 8, width: 64, height: 1 };
    const painted = await pixelsOf(page, await page.screenshot({ clip }));
    return { page, painted: painted.slice(0, 64 * dpr * 4) };
  }

  it("paint a background in the brand's colour", async (t) => {
    const css = pointed(RECIPES["A background in your brand's colour"][0]);
    const page = await suite.newPage(t);
    await page.goto(await serve(t, { '/': `<!doctype html><style>${css}</style>${HERO}` }));
    const clip = { x: 8, y: 8, width: 600, height: 40 };
    const painted = await pixelsOf(page, await page.screenshot({ clip }));
    const blues = painted.filter((_, i) => i % 4 === 2);
    const mean = blues.reduce((sum, value) => sum + value) / blues.length;
    assert.ok(Math.abs(mean - 0x40) < 5, `a mean of ${mean}`);
    assert.ok(new Set(blues).size > 8, 'a pattern shows');
  });

  for (const dpr of [1, 2]) {
    it(`paint a CSS background at ${dpr}x`, async (t) => {
      const css = pointed(RECIPES['A CSS background'][0]);
      const url = await serve(t, { '/': `<!doctype html><style>${css}</style>${HERO}` });
      const { page, painted } = await paintHero(t, url, dpr);
      const image = await texture(`preset=obsidian&size=384&format=webp&dpr=${dpr}`);
      assert.deepEqual(painted, await pixelsOf(page, image, painted.length));
    });
  }

  for (const reducedMotion of ['reduce', 'no-preference']) {
    it(`fetch one image, a loop only where motion is welcome: ${reducedMotion}`, async (t) => {
      const css = pointed(RECIPES['A moving background'][0]);
      const page = await suite.newPage(t, { reducedMotion });
      const answers = [];
      page.on('response', (answer) => answer.url().includes('texture') && answers.push(answer));
      await page.goto(await serve(t, { '/': `<!doctype html><style>${css}</style>${HERO}` }));
      assert.deepEqual(answers.map((answer) => answer.status()), [200]);
      assert.equal((await answers[0].body()).includes('ANMF'), reducedMotion !== 'reduce');
    });
  }

  it('build with Vite 6, and light a three.js sphere with all five maps', async (t) => {
    const files = {
      'index.html': '<script type="module" src="/recipe.js"></script>',
      'recipe.js': `${pointed(RECIPES['A three.js material'][0])}
        Object.assign(window, { material });
        scene.onAfterRender = () => (window.drawn = true);
        window.draw = () => (renderer.render(scene, camera), renderer.domElement.toDataURL());`,
    };
    const project = await npmProject(t, files, 'vite6');
    await project.run('npx vite build');
    const page = await suite.newPage(t);
    await page.goto((await serveBuilt(t, project)).url);
    await page.waitForFunction(() => window.drawn);
    const draw = () => page.evaluate(() => window.draw());
    const drop = (name) =>
      page.evaluate((key) => {
        Object.assign(window.material, { [key]: null, needsUpdate: true });
        return window.draw();
      }, name);
    const greens = async (picture) => (await pixelsOf(page, picture)).filter((_, i) => i % 4 === 1);

    let picture = await draw();
    for (const name of ['roughnessMap', 'aoMap', 'map']) {
      const without = await drop(name);
      assert.notEqual(without, picture, `${name} has an effect`);
      picture = without;
    }
    // The normal map must shade the stones as the heights themselves do.
    const byNormals = await greens(picture);
    const plain = await greens(await drop('normalMap'));
    await page.evaluate(() => (window.material.flatShading = true));
    const byHeights = await greens(await drop('normalMap'));
    const change = (lit) => lit.map((value, i) => value - plain[i]);
    const agreement = correlation(change(byNormals), change(byHeights));
    assert.ok(agreement > 0.5, `a correlation of ${agreement}`);
  });

  it('hold a Playwright snapshot steady, and notice another picture', async (t) => {
    const files = { '/team': '<img src="/avatars/1.png"><img src="/avatars/2.png">' };
    const application = (await serve(t, files)).slice(0, -1);
    const recipeOn = (port) =>
      RECIPES['A Playwright snapshot test'].map((code) =>
        code.replaceAll('8080', port).replace('http://localhost:3000', application),
      );
    const project = await playwrightProject(t, ...recipeOn(await sparePort()));
    await project.test('--update-snapshots');

    // From here on a server is already running on the recipe's port.
    const [config, spec] = recipeOn(new URL(suite.celltex.url).port);
    await project.write('recipe.js', config);
    await project.write('recipe.spec.js', spec);
    await project.test();
    files['/team'] = files['/team'].replace('2.png', '3.png');
    await assert.rejects(project.test(), { stdout: /pixels .* are different/ });
  });

  it('ship a site that draws its textures from a static host', async (t) => {
    const { version } = JSON.parse(readFileSync(join(INSTALLED, 'celltex/package.json')));
    const [install, config, css, script, build] = RECIPES['Ship to a static host'];
    const packed = `celltex-${version}.tgz`;
    const project = await scratchFolder(t, {
      [`vendor/${packed}`]: readFileSync(join(dirname(BINARY), packed)),
      'package.json': '{"type": "module"}',
      'vite.config.js': config,
      'style.css': css,
      'main.js': script,
      'index.html': `<!doctype html><link rel="stylesheet" href="/style.css">${HERO}<img>
        <script type="module" src="/main.js"></script>`,
    });
    await project.run(install.replace('VERSION', version));
    await linkTools(project);
    await project.run(build);
    const { url } = await serveBuilt(t, project);
    for (const dpr of [1, 2]) {
      const { page, painted } = await paintHero(t, url, dpr);
      await project.run(`npx celltex render 'preset=obsidian&size=384&dpr=${dpr}' -o hero.webp`);
      const image = await project.read('hero.webp');
      assert.deepEqual(painted, await pixelsOf(page, image, painted.length));
      const lava = await pixelsOf(page, await page.getAttribute('img', 'src'), 4096);
      assert.deepEqual(lava, await pixelsOf(page, await texture('preset=lava&size=256'), 4096));
    }
  });

  it("draw the server's pixels in CI, with no server", async (t) => {
    const query = 'preset=lava&size=240x120';
    const image = `http://127.0.0.1:${await sparePort()}/texture?${query}`;
    const baseURL = await serve(t, { '/': `<body style="margin: 0"><img src="${image}">` });
    const config = { use: { baseURL }, snapshotPathTemplate: '{arg}{ext}' };
    const [spec] = RECIPES['In CI'];
    const project = await playwrightProject(t, `export default ${JSON.stringify(config)}`, spec);
    await project.write('home.png', await texture(query));
    await project.test();
  });

  it("make the server's bytes at build time", async (t) => {
    const [json, makefile, command] = RECIPES['Textures made at build time'];
    const folder = await scratchFolder(t);
    await folder.write('textures/hero.json', json);
    await folder.write('Makefile', makefile);
    await folder.run('make && make --question');
    const hero = `${new URLSearchParams(JSON.parse(json))}&format=webp`;
    assert.deepEqual(await folder.read('public/hero@2x.webp'), await texture(`${hero}&dpr=2`));

    await folder.write('textures/hero.json', '{"points": 0}');
    await assert.rejects(folder.run('make --always-make'), /points must be/);
    assert.deepEqual(await folder.read('public/hero.webp'), await texture(hero));

    await folder.run(command);
    assert.deepEqual(await folder.read('lava.png'), await texture('preset=lava&seed=7'));
  });
});
