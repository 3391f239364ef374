// A real Vite project: in development, and built and served with no celltex.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from '../browser/support/browser.js';
import { importInstalled, npmProject, serveBuilt } from '../browser/support/package.js';
import { fetchBytes } from '../browser/support/playground.js';
import { hashOf, PINS } from './support/pins.js';

const { render } = await importInstalled('celltex');

/** Every element is 16 pixels square, and shows the texture whose seed is its id. */
const FILES = {
  'vite.config.js': `import celltex from 'celltex/vite';
    export default { plugins: [celltex()], worker: { format: 'es' } };`,
  '.env': 'VITE_SEED=env',
  'public/texture.png': await render('size=16&seed=own'),
  'index.html': `<!doctype html>
    <link rel="stylesheet" href="/style.css">
    <style>#sheet { background: url(/texture?size=16&seed=sheet) }</style>
    <!-- <img src="/texture?points=0"> -->
    <a href="/texture/settings"></a>
    <p id="plain"></p><p id="set"></p><p id="loopback"></p><p id="path"></p><p id="imported"></p>
    <p id="sheet"></p><p id="brackets(1)" class="brackets"></p><p id="100%" class="percent"></p>
    <p id="inline" style="background: url(&quot;/texture?size=16&amp;seed=inline&quot;)"></p>
    <img id="src" src="/texture?size=16&amp;seed=src">
    <img id="srcset" srcset="/texture?size=16&seed=srcset&colors=000,fff 1x,/texture?w=32 2x">
    <img id="env" src="/texture?size=16&seed=%VITE_SEED%">
    <img id="own" src="/texture.png"><img id="script"><img class="again" src="/texture/16?seed=set">
    <script type="module" src="/main.js"></script>`,
  'style.css': `@import './parts/imported.css';
    body { margin: 0; display: flex }
    p, img { width: 16px; height: 16px; margin: 0 }
    /* url(/texture?points=0) */
    #plain { background: url(/texture?size=16&seed=plain); content: '/texture?points=0' }
    #set { background: image-set('/texture?w=16&seed=set' 1x, url(/texture?w=32) 2x) }
    #loopback { background: url(http://localhost:8080/texture.webp?size=16&seed=loopback&q=100) }
    #path { background: URL( "/texture/16x16/seed=path.png" ) }
    .brackets { background: url(/texture?size=16&seed=brackets(1)) }
    .percent { background: url('/texture?size=16&colors=#000,#fff&seed=100%') }`,
  'parts/imported.css': '#imported { background: url(/texture?size=16&seed=imported) }',
  'main.js': `import url from 'celltex:size=16&seed=script';
    import { work } from './work.js';
    document.querySelector('#script').src = url;
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    window.work = work;
    window.workInWorker = (queries) => new Promise((resolve, reject) => {
      Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject });
      worker.postMessage(queries);
    });`,
  'worker.js': `import { work } from './work.js';
    onmessage = ({ data }) => work(data).then(postMessage, (error) => postMessage(\`\${error}\`));`,
  'work.js': `import { pixels, render } from 'celltex';
    ${hashOf}
    async function decoded(file) {
      const context = new OffscreenCanvas(16, 16).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([file])), 0, 0);
      return hashOf(context.getImageData(0, 0, 16, 16).data);
    }
    export async function work(queries) {
      const { data, width, height } = await pixels({ size: 16 });
      return {
        pins: await Promise.all(queries.map(async (query) => hashOf((await pixels(query)).data))),
        plain: hashOf(new ImageData(data, width, height).data),
        png: await decoded(await render({ size: 16 })),
        webp: await decoded(await render({ size: 16, format: 'webp', quality: 100 })),
        refused: await pixels({ points: 0 }).catch((error) => error.parameter),
      };
    }`,
};
const IDS = [...FILES['index.html'].matchAll(/ id="(.*?)"/g)].map(([, id]) => id);
const SAMPLE = PINS.filter(({ stills }, i) => i % 7 === 0 && stills.length === 1);

/** Runs `vite` until test `t` ends, and gives its URL. */
async function startDevelopment(t, project, base) {
  const flags = ['--host', '127.0.0.1', '--port', '0', '--base', base];
  const options = { cwd: project.path, env: { ...process.env, NO_COLOR: '1' } };
  const child = spawn('node_modules/.bin/vite', flags, { ...options, stdio: ['pipe', 'pipe', 2] });
  t.after(() => child.kill('SIGKILL'));
  for await (const line of createInterface({ input: child.stdout })) {
    const [url] = /http:\/\/127\S+/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error('Vite ended before it listened');
}

describe('the Vite plugin', () => {
  const suite = useBrowser();
  const native = (query) => fetchBytes(`${suite.celltex.url}texture?${query}`);

  async function checkPage(t, url) {
    const page = await suite.newPage(t, { viewport: { width: 320, height: 16 } });
    const strays = [];
    // Nothing may depend on a server elsewhere, so no request leaves for one.
    await page.route(({ origin }) => origin !== new URL(url).origin, (route) => {
      strays.push(route.request().url());
      return route.abort();
    });
    await page.goto(url);
    await page.locator('#script[src]').evaluate((image) => image.decode());
    for (const id of IDS) {
      const drawn = await page.locator(`[id="${id}"]`).screenshot();
      const expected = await native(new URLSearchParams({ size: 16, seed: id }));
      assert.equal(hashOf(await pixelsOf(page, drawn)), hashOf(await pixelsOf(page, expected)), id);
    }
    const plain = hashOf(await pixelsOf(page, await native('size=16')));
    const pins = SAMPLE.map(({ hash }) => hash);
    for (const name of ['work', 'workInWorker']) {
      const task = [name, SAMPLE.map(({ query }) => query)];
      const result = await page.evaluate(([run, queries]) => window[run](queries), task);
      assert.deepEqual(result, { pins, plain, png: plain, webp: plain, refused: 'points' }, name);
    }
    assert.deepEqual(strays, []);
  }

  for (const [vite, base] of [['vite', '/app/'], ['vite', './'], ['vite6', '/app/']]) {
    it(`builds a site that needs no server: ${vite}, base ${base}`, async (t) => {
      const project = await npmProject(t, FILES, vite);
      const { stderr } = await project.run(`node_modules/.bin/vite build --base ${base}`);
      assert.doesNotMatch(stderr, /texture/);
      const site = await serveBuilt(t, project, '/app/');
      await checkPage(t, site.url);
      // One for each id but `own`, and one for the two that ask for w=32.
      const assets = Object.keys(site.files).filter((name) => /texture.+\.(png|webp)$/.test(name));
      assert.equal(assets.length, IDS.length, `${assets}`);
      for (const name of assets) assert.match(name, /^\/app\/assets\/texture-[\w-]{8}\.\w+$/);
    });
  }

  for (const [vite, base] of [['vite', '/app/'], ['vite6', '/']]) {
    it(`answers for itself in development: ${vite}, base ${base}`, async (t) => {
      const url = await startDevelopment(t, await npmProject(t, FILES, vite), base);
      await checkPage(t, url);
      const refusal = await fetch(new URL('/texture?mode=prodcut', url));
      assert.deepEqual([refusal.status, (await refusal.json()).parameter], [400, 'mode']);
    });
  }

  for (const [file, from, to, words] of [
    ['style.css', 'seed=plain', 'mode=prodcut', 'Did you mean product'],
    ['parts/imported.css', 'seed=imported', 'points=0', 'points must be'],
    ['index.html', 'seed=sheet', 'mdoe=edge', 'Unknown parameter'],
    ['main.js', 'size=16', 'size=8192&format=webp&q=100', 'MiB of memory'],
  ]) {
    it(`stops the build on a bad parameter in ${file}, and names it`, async (t) => {
      const project = await npmProject(t, { ...FILES, [file]: FILES[file].replace(from, to) });
      const stderr = new RegExp(`${file}: \\S*${to}\\S*: .*${words}`);
      await assert.rejects(project.run('node_modules/.bin/vite build'), { code: 1, stderr });
    });
  }
});
