// Runs the code blocks of docs/recipes.md, with only their ports changed.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readdir, readFile, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import { launchOptions, PATIENCE_MS, pixelsOf, useBrowser } from './support/browser.js';
import { fetchBytes } from './support/playground.js';
import { REPOSITORY, startSite, startStaticSite } from './support/servers.js';
import { scratchFolder } from './support/shell.js';

const MODULES = join(REPOSITORY, 'tests/browser/node_modules');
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
    assert.deepEqual(counts, [1, 1, 2, 3]);
  });

  for (const dpr of [1, 2]) {
    it(`paint a CSS background at ${dpr}x`, async (t) => {
      const css = pointed(RECIPES['A CSS background'][0]);
      const html = `<!doctype html><style>${css}</style><div class="hero" style="height: 400px">`;
      const page = await suite.newPage(t, { deviceScaleFactor: dpr });
      await page.goto(await serve(t, { '/': html }));
      // The start of the second tile, past the body's margin of 8.
      const clip = { x: 8 + 384, y: 8, width: 64, height: 1 };
      const painted = await pixelsOf(page, await page.screenshot({ clip }));
      const image = await texture(`preset=obsidian&size=384&format=webp&dpr=${dpr}`);
      const length = 64 * dpr * 4;
      assert.deepEqual(painted.slice(0, length), await pixelsOf(page, image, length));
    });
  }

  it('light a three.js surface from the side that the sun is on', async (t) => {
    const files = { '/recipe.js': pointed(RECIPES['A three.js normal map'][0]) };
    files['/recipe.js'] += 'export const picture = renderer.domElement.toDataURL();';
    for (const name of await readdir(join(MODULES, 'three/build'))) {
      files[`/${name}`] = await readFile(join(MODULES, 'three/build', name));
    }
    files['/'] = '<script type="importmap">{"imports": {"three": "/three.module.js"}}</script>';
    const page = await suite.newPage(t);
    await page.goto(await serve(t, files));
    const picture = await page.evaluate(async () => (await import('/recipe.js')).picture);
    const lit = await pixelsOf(page, picture, 512 * 64 * 4);

    // The plane shows the texture twice each way, so its top left is the texture at half size.
    const stones = 'preset=stone-path&seed=7&size=256&strength=1';
    const [colors, normals] = await Promise.all(
      ['color', 'normal'].map(async (map) =>
        pixelsOf(page, await texture(`${stones}&map=${map}`), 256 * 64 * 4),
      ),
    );
    const places = Array.from({ length: 256 * 64 }, (_, i) => i);
    const gain = places.map((i) => lit[(i + (i >> 8) * 256) * 4 + 1] / colors[i * 4 + 1]);
    const [right, up] = [0, 1].map((channel) => places.map((i) => normals[i * 4 + channel]));
    assert.ok(correlation(gain, right) < -0.4, `leftward slopes: ${correlation(gain, right)}`);
    assert.ok(correlation(gain, up) > 0.4, `upward slopes: ${correlation(gain, up)}`);
  });

  it('hold a Playwright snapshot steady, and notice another picture', async (t) => {
    const files = { '/team': '<img src="/avatars/1.png"><img src="/avatars/2.png">' };
    const application = (await serve(t, files)).slice(0, -1);
    const spare = await startSite();
    spare.stop();
    const { port } = new URL(spare.url);
    const [config, spec] = RECIPES['A Playwright snapshot test'].map((code) =>
      code.replaceAll('8080', port).replace('http://localhost:3000', application),
    );
    const folder = await scratchFolder(t);
    const machine = {
      timeout: PATIENCE_MS * 2,
      use: { launchOptions: launchOptions(), viewport: { width: 240, height: 120 } },
      expect: { timeout: PATIENCE_MS },
    };
    await symlink(MODULES, join(folder.path, 'node_modules'));
    await folder.write('package.json', '{"type": "module"}');
    await folder.write('recipe.js', config);
    await folder.write('team.spec.js', spec);
    await folder.write(
      'playwright.config.js',
      `import { defineConfig } from '@playwright/test';
       import recipe from './recipe.js';
       export default defineConfig(recipe, ${JSON.stringify(machine)});`,
    );
    const test = 'node_modules/.bin/playwright test --reporter=line';
    await folder.run(`${test} --update-snapshots`);
    await folder.run(test);
    files['/team'] = files['/team'].replace('2.png', '3.png');
    await assert.rejects(folder.run(test), ({ stdout }) => /pixels .* are different/.test(stdout));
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
