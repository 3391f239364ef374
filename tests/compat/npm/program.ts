// Uses every entry and export of the 1.1.0 package, and prints what that release promised to keep.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';

import { CelltexError, describe, pixels, render, url } from 'celltex';
import type { Description, Pixels, Texture } from 'celltex';
import middleware, { type MiddlewareOptions } from 'celltex/middleware';
import { handler, isTexture } from 'celltex/playwright';
import celltex from 'celltex/vite';
import type imported from 'celltex:preset=lava';
import { build, createServer as createVite, type Plugin, type Rollup } from 'vite';

import { FILES, OPTIONS } from './options.js';

const print = (...values: unknown[]) => console.log(values.join(' '));
const hashOf = (data: NodeJS.ArrayBufferView) =>
  createHash('sha256').update(data).digest('hex').slice(0, 16);
const isFileOf = async (file: Uint8Array, texture: Texture) =>
  Buffer.compare(file, await render(texture)) === 0;
const bytesOf = async (response: Response) => new Uint8Array(await response.arrayBuffer());

async function useFunctions() {
  for (const options of OPTIONS) {
    const { data, width, height }: Pixels = await pixels(options);
    const { canonical, type, depth }: Description = await describe(options);
    print(url(options), canonical, type, depth, width, height, hashOf(data));
  }
  for (const options of FILES) {
    const { canonical, format, width, height } = await describe(options);
    const start = Buffer.from(await render(options)).toString('hex', 0, 4);
    print(canonical, format, width, height, start);
  }
  const whole = 'http://localhost:8080/texture/lava/8.png?seed=3';
  for (const texture of ['size=8', new URLSearchParams('w=9'), whole, new URL(whole), undefined]) {
    print(texture, hashOf((await pixels(texture)).data));
  }
  const [into, deep] = [new Uint8ClampedArray(256), new Uint16Array(256)];
  await pixels({ size: 8 }, { into });
  await pixels({ size: 8, depth: 16 }, { into: deep });
  print('into', hashOf(into), hashOf(deep));
  print(url(), url({ w: 8 }, '/app'), url({ w: 8 }, new URL('https://example.com/a/')));
  const error = await render({ points: 0 }).catch((caught: unknown) => caught);
  if (error instanceof CelltexError) print(error.status, error.parameter, error.detail > '');
}

async function useFilesAndCommand() {
  const require = createRequire(import.meta.url);
  const code = readFileSync(require.resolve('celltex/celltex.wasm'));
  print(require('celltex/package.json').name, WebAssembly.validate(code));
  const run = (...words: string[]) => execFileSync('node_modules/.bin/celltex', words);
  writeFileSync('body.json', '{"seed": 3}');
  run('render', 'size=8', '@body.json', '--threads', '2', '-o', 'out.webp');
  print('-o', await isFileOf(readFileSync('out.webp'), 'size=8&seed=3&format=webp'));
  print('--output', await isFileOf(run('render', '{"size": 8}', '--output=-'), 'size=8'));
  print(/^celltex 1\./.test(String(run('--version'))), run('--help').includes('Parameters'));
}

async function useMiddleware(options?: MiddlewareOptions) {
  const server = createServer(middleware(options)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const requests: [string, RequestInit?][] = [
    ['/texture?size=8'],
    ['/app/texture/lava/8.webp'],
    ['/texture/size=8&tile'],
    ['/texture?size=5000x1'],
    ['/texture?size=8', { method: 'HEAD' }],
    ['/texture', { method: 'POST', body: '{"size": 8}' }],
    ['/texture?points=0'],
    ['/other'],
  ];
  for (const [path, init] of requests) {
    const response = await fetch(origin + path, init);
    const isRight = response.ok && !init && (await isFileOf(await bytesOf(response), origin + path));
    print(path, response.status, response.headers.get('Content-Type'), isRight);
  }
  server.close();
  server.closeAllConnections();
}

async function usePlaywright() {
  const address = 'https://example.com/texture?size=8';
  print(isTexture(new URL(address)), isTexture(new URL('https://example.com/textures')));
  await handler({
    request: () => ({ url: () => address, method: () => 'GET', postDataBuffer: () => null }),
    async fulfill(response) {
      const { body } = response as typeof response & { body: Uint8Array };
      print(response.status, await isFileOf(body, address));
    },
  });
}

async function useVite() {
  const page = '<img src="/texture?size=7"><script type="module" src="/main.js"></script>';
  writeFileSync('index.html', page);
  writeFileSync('main.js', "import './a.css'; import url from 'celltex:size=8'; window.url = url;");
  writeFileSync('a.css', 'a { background: url(http://localhost:8080/texture.webp?size=9) }');
  const plugins: Plugin[] = celltex();
  const { output } = (await build({ plugins, logLevel: 'error' })) as Rollup.RollupOutput;
  const files = output.filter(({ fileName }) => /^assets\/texture-[\w-]{8}\./.test(fileName));
  const texts = output.map(({ fileName }) => readFileSync(`dist/${fileName}`, 'latin1')).join();
  for (const query of ['size=7', 'size=8', 'size=9&format=webp']) {
    const expected = Buffer.from(await render(query));
    const file = files.find(({ fileName }) => expected.equals(readFileSync(`dist/${fileName}`)));
    print('built', query, file && texts.includes(`/${file.fileName}`));
  }
  const server = { host: '127.0.0.1', port: 0 };
  const vite = await (await createVite({ plugins: [celltex()], logLevel: 'error', server })).listen();
  const address: typeof imported = `${vite.resolvedUrls?.local[0]}texture?size=8`;
  print('served', await isFileOf(await bytesOf(await fetch(address)), 'size=8'));
  await vite.close();
}

await useFunctions();
await useFilesAndCommand();
await useMiddleware();
await useMiddleware({ base: '/app/' });
await usePlaywright();
await useVite();
