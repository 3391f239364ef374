// Real projects that Vite does not build: Next.js, served and exported, and webpack.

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

describe('other projects', () => {
  const suite = useBrowser();

  async function build(project) {
    assert.doesNotMatch(await project.run('npm run build'), /celltex: warning|Can't resolve/);
  }

  describe('Next.js', () => {
    const seeds = 'public sheet pasted style class img server post browser late given';
    const develop = 'npm run dev -- --hostname 127.0.0.1';

    async function exporting(t) {
      const project = await stackProject(t, 'next', 'next-export');
      await project.remove('app/texture/route.js');
      return project;
    }

    it('to be served, in development', async (t) => {
      const project = await stackProject(t, 'next');
      await checkPage(t, suite, await project.serve(develop), seeds);
    });

    it('built and served', async (t) => {
      const project = await stackProject(t, 'next');
      await build(project);
      const url = await project.serve('next start --hostname 127.0.0.1');
      const { unbuilt } = await checkBuiltPage(t, suite, url, seeds);
      // Next.js serves public/ from the sources, so the route answers for it.
      assert.deepEqual(unbuilt, [`${url}texture?size=16&seed=public`]);
      for (const target of ['texture', 'texture.webp', 'texture/16']) {
        await checkRoute(suite, url, target);
      }
    });

    it('to be exported, in development', async (t) => {
      await checkPage(t, suite, await (await exporting(t)).serve(develop), seeds);
    });

    it('exported and baked', async (t) => {
      const project = await exporting(t);
      await build(project);
      await checkBuiltPage(t, suite, await serveFolder(t, join(project.path, 'out')), seeds);
    });
  });

  describe('webpack', () => {
    const seeds = 'public pasted img script png webp';

    it('in development', async (t) => {
      const project = await stackProject(t, 'webpack');
      const url = await project.serve('npm run dev -- --host 127.0.0.1 --port $PORT');
      await checkPage(t, suite, url, seeds);
    });

    it('built, minified and baked', async (t) => {
      const project = await stackProject(t, 'webpack');
      await build(project);
      await checkBuiltPage(t, suite, await serveFolder(t, join(project.path, 'dist')), seeds);
    });
  });
});
