// What each stack needs so that a texture's URL works with no celltex running. The code is that of
// docs/stacks.md, and a test keeps the two equal.

/**
 * @typedef {object} Stack
 * @property {string} label
 * @property {string[][]} steps where something goes, and the code that goes there
 * @property {string} [root] what its URLs start with, if not "/"
 */

const ROUTE = "export { GET, HEAD, POST } from 'celltex/fetch';";
const NEXT_POSTCSS = [
  'postcss.config.mjs, after Tailwind if you use it',
  "export default { plugins: { '@tailwindcss/postcss': {}, 'celltex/postcss': {} } };",
];

const VITE = `import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import celltex from 'celltex/vite';

export default {
  plugins: [celltex({ origin: 'https://example.com' }), react(), vue(), tailwindcss()],
};`;

const ASTRO = `import celltex from 'celltex/vite';

const site = 'https://example.com';

export default { site, vite: { plugins: [celltex({ origin: site })] } };`;

const SVELTEKIT = `import { sveltekit } from '@sveltejs/kit/vite';
import celltex from 'celltex/vite';

export default { plugins: [celltex({ origin: 'https://example.com' }), sveltekit()] };`;

const NEXT = `export default {
  rewrites: () => [{ source: '/texture([./].+)', destination: '/texture' }],
};`;

const NEXT_EXPORT = `const development = {
  pageExtensions: ['dev.js', 'js', 'jsx', 'ts', 'tsx'],
  rewrites: () => [{ source: '/texture([./].+)', destination: '/texture' }],
};

export default process.env.NODE_ENV === 'development' ? development : { output: 'export' };`;

const WEBPACK = `const celltex = require('celltex/middleware');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');

const css = { loader: 'css-loader', options: { importLoaders: 1 } };

module.exports = {
  plugins: [new HtmlPlugin(), new CssPlugin()],
  module: {
    rules: [{ test: /\\.css$/, use: [CssPlugin.loader, css, 'postcss-loader'] }],
  },
  devServer: { setupMiddlewares: (others) => [celltex(), ...others] },
};`;

const HONO = `import { GET } from 'celltex/fetch';
import { Hono } from 'hono';

export default new Hono().all('/:route{texture(?:[./].+)?}', GET);`;

/** @type {Record<string, Stack>} */
export const STACKS = {
  vite: {
    label: 'Vite: React, Vue, Tailwind',
    steps: [['vite.config.js: add celltex() beside the plugins that you have', VITE]],
  },
  astro: { label: 'Astro', steps: [['astro.config.js', ASTRO]] },
  sveltekit: { label: 'SvelteKit', steps: [['vite.config.js', SVELTEKIT]] },
  next: {
    label: 'Next.js with a server',
    steps: [
      ['app/texture/route.js', ROUTE],
      ['next.config.mjs', NEXT],
      NEXT_POSTCSS,
      [
        'package.json',
        '"build": "next build && celltex bake .next --origin https://example.com --served"',
      ],
    ],
  },
  'next-export': {
    label: 'Next.js as a static export',
    steps: [
      ['app/texture/route.dev.js', ROUTE],
      ['next.config.mjs', NEXT_EXPORT],
      NEXT_POSTCSS,
      ['package.json', '"build": "next build && celltex bake out --origin https://example.com"'],
    ],
  },
  webpack: {
    label: 'webpack',
    steps: [
      ['webpack.config.js: the middleware, and postcss-loader', WEBPACK],
      ['postcss.config.js', "module.exports = { plugins: [require('celltex/postcss')] };"],
      [
        'package.json',
        '"build": "webpack --mode production && celltex bake dist --origin https://example.com"',
      ],
    ],
  },
  generator: {
    label: 'Hugo, Eleventy and other generators',
    root: 'http://127.0.0.1:8080/',
    steps: [
      ['While you write', 'npx celltex serve'],
      [
        'After each build. DIR is public for Hugo, and _site for Eleventy',
        'npx celltex bake DIR --origin https://example.com',
      ],
    ],
  },
  hono: { label: 'Hono', steps: [['app.js', HONO]] },
};
