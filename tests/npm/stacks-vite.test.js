// Real projects on Vite: React, Vue and Tailwind; Astro; SvelteKit. Each in development and built.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import { useBrowser } from '../browser/support/browser.js';
import {
  checkBuiltPage,
  checkPage,
  checkRoute,
  serveFolder,
  stackProject,
} from './support/stacks.js';

const DEVELOP = 'npm run dev -- --host 127.0.0.1 --port $PORT';

describe('projects on Vite', () => {
  const suite = useBrowser();

  async function build(project, flags = '') {
    assert.doesNotMatch(await project.run(`npm run build -- ${flags}`), /celltex: |resolve at/);
  }

  async function checkBuilt(t, url, seeds) {
    const { page, unbuilt } = await checkBuiltPage(t, suite, url, seeds);
    assert.deepEqual(unbuilt, []);
    return page;
  }

  describe('React, Vue and Tailwind', () => {
    const seeds =
      'public pasted module classic style img set constant class ' +
      'vuestyle vueimg vueset vuebound vuescoped';

    async function checkMesh(page) {
      const drawn = await page.$eval('#t-mesh', async (element) => {
        const [, url] = /"(.*)"/.exec(getComputedStyle(element).backgroundImage);
        return (await fetch(url)).text();
      });
      const native = `${suite.celltex.url}texture.svg?preset=mesh&color=635bff`;
      assert.equal(drawn, await (await fetch(native)).text());
    }

    it('in development', async (t) => {
      const project = await stackProject(t, 'vite');
      await checkMesh(await checkPage(t, suite, await project.serve(DEVELOP), seeds));
    });

    for (const [base, path] of [['/app/', '/app/'], ['./', '/']]) {
      it(`built with the base ${base}`, async (t) => {
        const project = await stackProject(t, 'vite');
        await build(project, `--base ${base}`);
        const url = await serveFolder(t, join(project.path, 'dist'), path);
        await checkMesh(await checkBuilt(t, url, seeds));
      });
    }
  });

  describe('Astro', () => {
    const seeds = 'public sheet style img front pasted script markdown';

    it('in development, beside its own page at /texture', async (t) => {
      const project = await stackProject(t, 'astro');
      const url = await project.serve(DEVELOP);
      const page = await checkPage(t, suite, url, seeds);
      for (const path of ['texture/', 'texture', 'texture?tab=2']) {
        await page.goto(url + path);
        assert.equal(await page.textContent('h1'), 'Our own page', path);
      }
    });

    it('built as a static site', async (t) => {
      const project = await stackProject(t, 'astro');
      await build(project);
      await checkBuilt(t, await serveFolder(t, join(project.path, 'dist')), seeds);
    });

    it('built as a server, with a route', async (t) => {
      const project = await stackProject(t, 'astro', 'astro-served');
      await project.remove('src/pages/texture');
      await build(project);
      const url = await project.serve('node dist/server/entry.mjs');
      await checkBuilt(t, url, seeds);
      await checkRoute(suite, url);
    });

    it('as a server with no script, warns that public/ went past the plugin', async (t) => {
      const project = await stackProject(t, 'astro', 'astro-served');
      await project.write('src/pages/index.astro', '<p>No script</p>');
      await project.remove('src/pages/texture');
      await project.write('public/a.css', 'a { background: url(http://localhost:8080/texture/8) }');
      const warnings = (await project.run('npm run build')).match(/celltex: .*/g);
      assert.match(warnings.join('\n'), /^\S+ warning: public\/a\.css: .*bake dist\/client.*$/);
    });
  });

  describe('SvelteKit', () => {
    const seeds = 'public shell assets style directive sheet img loaded late';

    it('in development', async (t) => {
      const project = await stackProject(t, 'sveltekit');
      await checkPage(t, suite, await project.serve(DEVELOP), seeds);
    });

    it('built, with a page of the server, a prerendered one and a route', async (t) => {
      const project = await stackProject(t, 'sveltekit');
      await build(project);
      await project.remove('node_modules'); // the adapter bundles the package
      const url = await project.serve('node build');
      for (const path of ['', 'pre/rendered']) await checkBuilt(t, url + path, seeds);
      await checkRoute(suite, url);
    });

    it('built as a static site', async (t) => {
      const project = await stackProject(t, 'sveltekit', 'sveltekit-static');
      await project.remove('src/routes/texture');
      await build(project);
      await checkBuilt(t, await serveFolder(t, join(project.path, 'build')), seeds);
    });
  });
});
