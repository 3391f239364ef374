// The servers that tests talk to, all on free loopback ports.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));
export const BINARY = resolve(REPOSITORY, process.env.CELLTEX ?? 'build/celltex');

const PACKAGED = resolve(BINARY, '../npm/installed/node_modules/.bin/celltex');
const SERVE = ['serve', '--port', '0'];

/** Starts `celltex serve`. Its url ends in a slash. */
export const startNative = (...flags) =>
  listening(spawn(BINARY, [...SERVE, '--host', '127.0.0.1', ...flags]));

/** The same for the npm package's server, with no native one on PATH. */
export const startPackaged = (...flags) =>
  listening(spawn(process.execPath, [PACKAGED, ...SERVE, ...flags], { env: { PATH: '' } }));

/** The server under test: the native one, unless SERVER is "npm". */
export const startCelltex = process.env.SERVER === 'npm' ? startPackaged : startNative;

async function listening(child) {
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  let output = '';
  const url = await new Promise((found, failed) => {
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        output += `${line}\n`;
        const match = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
        if (match) found(`${match[0]}/`);
      });
    }
    child.on('error', failed);
    child.on('close', () => failed(new Error(`celltex ended before it listened:\n${output}`)));
  });
  return { url, stop: kill, output: () => output };
}

/** Starts an HTTP server with the given request handler. */
export async function startSite(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Serves `files`, an object from path to text or bytes that may be filled in later. */
export function startStaticSite(files) {
  const images = { png: 'image/png', webp: 'image/webp', svg: 'image/svg+xml' };
  const types = { js: 'text/javascript', css: 'text/css', wasm: 'application/wasm', ...images };
  return startSite(({ url }, response) => {
    const type = types[url.split('.').pop()] ?? 'text/html; charset=utf-8';
    response.writeHead(url in files ? 200 : 404, { 'Content-Type': type }).end(files[url]);
  });
}

/**
 * A reverse proxy that mounts `target` at `prefix`. It lists the paths it is asked for in `seen`.
 * Its `intercept`, if set, is awaited first, and may delay a request or answer it.
 */
export async function startProxy(target, prefix = '/') {
  const proxy = { seen: [], intercept: undefined };
  const site = await startSite(async (incoming, response) => {
    proxy.seen.push(incoming.url);
    await proxy.intercept?.(incoming.url, response);
    if (response.writableEnded || response.destroyed) return;
    if (!incoming.url.startsWith(prefix)) {
      response.writeHead(404).end();
      return;
    }
    const { method, headers } = incoming;
    const path = `/${incoming.url.slice(prefix.length)}`;
    const outgoing = request(target, { path, method, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(outgoing.on('error', () => response.destroy()));
  });
  return Object.assign(proxy, { url: site.url + prefix.slice(1), stop: site.stop });
}
