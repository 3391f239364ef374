// The package's types, as a consumer's TypeScript sees them.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { npmProject } from '../browser/support/package.js';

const SOUND = `
import { createServer } from 'node:http';
import type { Page } from '@playwright/test';
import { CelltexError, describe, type Options, pixels, render, url } from 'celltex';
import middleware from 'celltex/middleware';
import { handler, isTexture } from 'celltex/playwright';
import celltex from 'celltex/vite';
import lava from 'celltex:preset=lava';
import { defineConfig } from 'vite';

const options: Options = { preset: 'lava', mode: 'edge', size: [30, 20], w: 30, seed: 7n };
const { data, width, height } = await pixels({ ...options, colors: ['red', 'blue'], depth: 8 });
new ImageData(data, width, height);
const deep: Uint16Array = (await pixels({ depth: 16 })).data;
new Blob([await render('preset=lava')], { type: (await describe(options)).type });
const texts: string[] = [lava, url(options, new URL('https://example.com'))];
await render().catch((error) => error instanceof CelltexError && error.parameter?.length);
defineConfig({ plugins: [celltex()] });
createServer(middleware({ base: '/app/' }));
export const route = (page: Page) => page.route(isTexture, handler);
`;

const MISTAKES = [
  "import { pixels, render, url } from 'celltex';",
  "pixels({ mode: 'prodcut' });",
  "render({ preset: 'lvaa' });",
  "url({ mdoe: 'product' });",
  "render({ points: 'many' });",
];

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node', 'celltex/client'],
};

describe('the types', () => {
  it('pass sound code, and fail each misspelling', async (t) => {
    const project = await npmProject(t, {
      'sound.ts': SOUND,
      'mistakes.ts': MISTAKES.join('\n'),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    const { stdout } = await project.run('node_modules/.bin/tsc').catch((error) => error);
    // Other packages' declarations are checked too, and are not ours to judge.
    const places = stdout.match(/^(?:\w+\.ts|node_modules\/celltex\/\S+)\(\d+/gm);
    assert.deepEqual(places, [2, 3, 4, 5].map((line) => `mistakes.ts(${line}`), stdout);
  });
});
