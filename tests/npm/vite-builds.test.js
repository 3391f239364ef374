// The Vite plugin in less common builds: lazy imports, workers, libraries and servers; and its
// warnings.

import assert from 'node:assert/strict';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';

import { useBrowser } from '../browser/support/browser.js';
import { importInstalled, npmProject, serveBuilt } from '../browser/support/package.js';

const { render } = await importInstalled('celltex');
const { default: celltex } = await importInstalled('celltex/vite');

const configWith = (more = '', options = '') => `import celltex from 'celltex/vite';
  export default { plugins: [celltex(${options})], ${more} };`;
const PAGE = '<!doctype html><script type="module" src="/main.js"></script>';
const BUILD = 'node_modules/.bin/vite build';

describe('builds with the Vite plugin', () => {
  const suite = useBrowser();

  for (const [vite, base] of [['vite', './'], ['vite6', '/app/']]) {
    it(`take lazy imports, and textures in workers: ${vite}, base ${base}`, async (t) => {
      const long = `size=8&sites=${Array.from({ length: 80 }, (_, i) => (i + 1) / 100)}`;
      const project = await npmProject(t, {
        'vite.config.js': configWith(),
        'index.html': PAGE,
        'a.js': `export { default } from 'celltex:${long}';`,
        'b.js': `import url from 'celltex:${long}'; export default [url][0];`,
        'worker.js': `import url from 'celltex:size=10'; postMessage([url, '/texture?size=11']);`,
        'main.js': `const worker = new Worker(new URL('./worker.js', import.meta.url), {
            type: 'module',
          });
          const lazy = [import('celltex:preset=lava&size=9'), import('./a.js'), import('./b.js')];
          window.urls = Promise.all([
            ...lazy.map(async (module) => (await module).default),
            new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))),
          ]);`,
      }, vite);
      assert.doesNotMatch((await project.run(`${BUILD} --base ${base}`)).stderr, /celltex/);
      const site = await serveBuilt(t, project, '/app/');
      const page = await suite.newPage(t);
      await page.goto(site.url);
      const urls = (await page.evaluate(() => window.urls)).flat();
      const queries = ['preset=lava&size=9', long, long, 'size=10', 'size=11'];
      for (const [i, query] of queries.entries()) {
        const file = site.files[new URL(urls[i], site.url).pathname];
        assert.deepEqual(new Uint8Array(file), await render(query), urls[i]);
      }
    });
  }

  it("put a library's textures inline", async (t) => {
    const lib = "{ entry: 'main.js', formats: ['es'], fileName: 'lib' }";
    const project = await npmProject(t, {
      'vite.config.js': configWith(`build: { lib: ${lib} }`),
      'style.css': 'a { background: url(/texture?size=8) }',
      'main.js': `import './style.css';
        export { default as imported } from 'celltex:size=9';
        export const written = '/texture?size=10';`,
    });
    await project.run(BUILD);
    const inline = async (size) =>
      `data:image/png;base64,${Buffer.from(await render({ size })).toString('base64')}`;
    assert.deepEqual((await readdir(join(project.path, 'dist'))).sort(), ['lib.css', 'lib.js']);
    assert.ok(String(await project.read('dist/lib.css')).includes(await inline(8)));
    const made = await import(pathToFileURL(join(project.path, 'dist/lib.js')));
    assert.deepEqual({ ...made }, { imported: await inline(9), written: await inline(10) });
  });

  it("give a server the browser's files, and warn of one that only it has", async (t) => {
    const project = await npmProject(t, {
      'vite.config.js': configWith(),
      'index.html': PAGE,
      'main.js': "import { page } from './page.js'; document.body.innerHTML = page;",
      'page.js': 'export const page = `<img src="/texture?size=8">`;',
      'server.js': "export { page } from './page.js'; export const only = '/texture?size=9';",
    });
    const { stderr } = await project.run(`${BUILD} && ${BUILD} --ssr server.js --outDir ssr`);
    assert.match(stderr, /^celltex: warning: server\.js: \/texture\?size=9: .*ssrEmitAssets.*\s*$/);
    const { page } = await import(pathToFileURL(join(project.path, 'ssr/server.js')));
    const file = await project.read(`dist${/"(.*)"/.exec(page)[1]}`);
    assert.deepEqual(new Uint8Array(file), await render('size=8'));
  });

  const DOUBTFUL = {
    'index.html': `<meta property="og:image" content="/texture?size=8">${PAGE}`,
    'main.js': `import './card.js'; import './made.js'; import './remote.js'; import './added.js';
      import * as three from 'three'; window.three = three;`,
    'card.js': 'window.card = (id) => `/texture?size=8&seed=${id}`;',
    'made.js': "import { url } from 'celltex'; window.made = (seed) => url({ seed, size: 8 });",
    'remote.js': "import { url } from 'celltex'; window.far = url({}, 'https://example.com');",
    'start.js': "export const START = '/texture?size=8';",
    'added.js': "import { START } from './start.js'; window.add = (id) => `${START}&seed=${id}`;",
  };

  async function warningsOf(t, options) {
    const project = await npmProject(t, { ...DOUBTFUL, 'vite.config.js': configWith('', options) });
    const { stderr } = await project.run(BUILD);
    return (stderr.match(/(?<=celltex: warning: ).*/g) ?? []).sort();
  }

  it('warn of each URL that would break, naming the file and the way out', async (t) => {
    const expected = [
      /^added\.js: START&seed=.*start\.js/,
      /^card\.js: \/texture\?size=8&seed=\$\{…\}: .*at run time.*celltex\/fetch/,
      /^index\.html: .*must be absolute.*origin/,
      /^made\.js: url\(…\): .*at run time/,
    ];
    const warnings = await warningsOf(t, '');
    assert.equal(warnings.length, expected.length, warnings.join('\n'));
    expected.forEach((pattern, i) => assert.match(warnings[i], pattern));
  });

  it('warn, with served and origin, only of the URL that even a route cannot save', async (t) => {
    const warnings = await warningsOf(t, "{ served: true, origin: 'https://example.com' }");
    assert.deepEqual(warnings.map((warning) => warning.split(':')[0]), ['added.js']);
  });

  it('refuse bad options', () => {
    assert.throws(() => celltex({ orgin: 'https://example.com' }), /no option orgin/);
    assert.throws(() => celltex({ origin: 'example.com' }), /origin must be like/);
  });
});
