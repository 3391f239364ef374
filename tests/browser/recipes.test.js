// Runs the code blocks of docs/recipes.md, with only their ports and VERSION filled in.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';

import { launchOptions, PATIENCE_MS, pixelsOf, useBrowser } from './support/browser.js';
import { worstContrast } from './support/contrast.js';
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
    assert.deepEqual(counts, [1, 1, 1, 1, 1, 1, 1, 1, 2, 5, 1, 3]);
  });

  async function paintHero(t, url, dpr) {
    const page = await suite.newPage(t, { deviceScaleFactor: dpr });
    await page.goto(url);
    // The start of the second tile, past the body's margin of 8.
    const clip = { x: 8 + 384, y: 8, width: 64, height: 1 };
    const painted = await pixelsOf(page, await page.screenshot({ clip }));
    return { page, painted: painted.slice(0, 64 * dpr * 4) };
  }

  /** A page that has only the recipe's hero, and the textures that it fetched. */
  async function openHero(t, recipe, options) {
    const page = await suite.newPage(t, options);
    const answers = [];
    page.on('response', (answer) => answer.url().includes('texture') && answers.push(answer));
    const css = pointed(RECIPES[recipe][0]);
    await page.goto(await serve(t, { '/': `<!doctype html><style>${css}</style>${HERO}` }));
    const hero = page.locator('.hero');
    const color = await hero.evaluate((element) => getComputedStyle(element).color);
    return { page, answers, color, painted: await hero.screenshot() };
  }

  for (const width of [390, 2560]) {
    it(`cover a hero under legible text, ${width} px wide`, async (t) => {
      const viewport = { width, height: 500 };
      const { page, answers, color, painted } = await openHero(t, 'A hero', { viewport });
      assert.deepEqual(answers.map((answer) => answer.status()), [200]);
      assert.ok((await worstContrast(page, painted, color)) >= 4.5);
      assert.ok(new Set(await pixelsOf(page, painted, 4 * width)).size > 12, 'a pattern shows');
    });
  }

  for (const [colorScheme, ground] of [['light', 250], ['dark', 15]]) {
    it(`fetch only the ${colorScheme} one of a pair`, async (t) => {
      const opened = await openHero(t, 'A light and dark pair', { colorScheme });
      const { page, answers, color, painted } = opened;
      assert.deepEqual(answers.map((answer) => answer.status()), [200]);
      assert.ok((await worstContrast(page, painted, color)) >= 4.5);
      const [, green] = await pixelsOf(page, painted, 4);
      assert.ok(Math.abs(green - ground) < 12, `a ground of ${green}`);
    });
  }

  it('name a social card that is the JPEG its tags describe', async (t) => {
    const page = await suite.newPage(t);
    await page.goto(await serve(t, { '/': pointed(RECIPES['A social card'][0]) }));
    const tag = (name) => page.getAttribute(`[property="og:${name}"]`, 'content');
    const card = await page.evaluate(async (url) => {
      const blob = await (await fetch(url)).blob();
      const { width, height } = await createImageBitmap(blob);
      return [blob.type, String(width), String(height)];
    }, await tag('image'));
    assert.deepEqual(card, ['image/jpeg', await tag('image:width'), await tag('image:height')]);
  });

  it('give each slug a cover of its own, and always the same', async () => {
    const code = encodeURIComponent(pointed(RECIPES['A cover for each post'][0]));
    const { cover } = await import(`data:text/javascript,${code}`);
    const slugs = ['hello-world', 'world-hello', 'q&a #1: café', 'hello-world'];
    const covers = await Promise.all(slugs.map(async (slug) => `${await fetchBytes(cover(slug))}`));
    assert.ok(covers.every((svg) => svg.includes('<svg')));
    assert.equal(new Set(covers).size, 3);
    assert.equal(covers[0], covers[3]);
  });

  it('lay faint grain over a mesh gradient, from a small tile', async (t) => {
    const { page, answers, painted } = await openHero(t, 'Film grain');
    const bodies = await Promise.all(answers.map((answer) => answer.body()));
    assert.equal(bodies.length, 2);
    assert.ok(bodies[0].length + bodies[1].length < 32_000);
    const greens = (await pixelsOf(page, painted, 4000)).filter((_, i) => i % 4 === 1);
    const step = greens.slice(1).reduce((sum, green, i) => sum + Math.abs(green - greens[i]), 0);
    assert.ok(step > 2000 && step < 8000, `a mean step of ${step / 1000}`);
  });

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
      const served = await texture('preset=lava&size=256&format=webp');
      assert.deepEqual(lava, await pixelsOf(page, served, 4096));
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
