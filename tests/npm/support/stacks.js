// The projects of tests/npm/stacks: copied beside the frameworks, run, and looked at in Chromium.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { PATIENCE_MS } from '../../browser/support/browser.js';
import { INSTALLED } from '../../browser/support/package.js';
import { fetchBytes } from '../../browser/support/playground.js';
import { BINARY, REPOSITORY, startSite } from '../../browser/support/servers.js';
import { samplesOf } from './images.js';
import { hashOf } from './pins.js';

export const SOURCES = join(REPOSITORY, 'tests/npm/stacks');
/** Turbopack follows no link out of its root, so projects stand beside the real node_modules. */
export const FRAMEWORKS = join(dirname(BINARY), 'npm/stacks');

const QUIET = {
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_update_notifier: 'false',
  NO_COLOR: '1',
  NODE_OPTIONS: `--require ${JSON.stringify(join(SOURCES, '../support/offline.cjs'))}`,
  NODE_TEST_CONTEXT: undefined,
  no_proxy: '127.0.0.1,localhost',
};

/** Ends the command and all that it started. */
function stop(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}

class Project {
  #children = [];

  constructor(path) {
    this.path = path;
  }

  #start(command, more = {}) {
    const bins = [this.path, FRAMEWORKS].map((folder) => join(folder, 'node_modules/.bin'));
    const PATH = [...bins, process.env.PATH].join(delimiter);
    const env = { ...process.env, ...QUIET, PATH, ...more };
    const child = spawn('sh', ['-c', command], { cwd: this.path, env, detached: true });
    const run = { child, output: '', ended: once(child, 'close') };
    for (const pipe of [child.stdout, child.stderr]) pipe.on('data', (t) => (run.output += t));
    const atExit = () => stop(child);
    process.once('exit', atExit);
    run.ended.then(() => process.off('exit', atExit));
    this.#children.push(run);
    return run;
  }

  /** Gives all that the command printed, and throws if it failed. */
  async run(command) {
    const run = this.#start(command);
    const [code] = await run.ended;
    assert.equal(code, 0, run.output);
    return run.output;
  }

  /** Starts a server, which finds a free port in $PORT, and gives its URL. */
  async serve(command) {
    const spare = await startSite();
    spare.stop();
    const run = this.#start(command, { HOST: '127.0.0.1', PORT: new URL(spare.url).port });
    for (const end = Date.now() + PATIENCE_MS; ; await sleep(100)) {
      if (await fetch(spare.url, { method: 'HEAD' }).catch(() => false)) return spare.url;
      assert.ok(run.child.exitCode === null && Date.now() < end, run.output);
    }
  }

  async write(name, text) {
    await mkdir(dirname(join(this.path, name)), { recursive: true });
    await writeFile(join(this.path, name), text);
  }

  remove = (name) => rm(join(this.path, name), { recursive: true });

  async end() {
    for (const { child } of this.#children) stop(child);
    await Promise.all(this.#children.map(({ ended }) => ended));
    if (process.env.SHOW_OUTPUT) console.log(this.#children.map(({ output }) => output).join(''));
    await rm(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The named folders, one over the other, with the packed file installed. Ends with test `t`. */
export async function stackProject(t, ...names) {
  // Vite serves no file above a project, unless that is in a workspace.
  await writeFile(join(FRAMEWORKS, 'lerna.json'), '{}');
  const project = new Project(await mkdtemp(join(FRAMEWORKS, 'project-')));
  t.after(() => project.end());
  for (const name of ['common', ...names]) {
    await cp(join(SOURCES, name), project.path, { recursive: true });
  }
  const options = { recursive: true, verbatimSymlinks: true };
  await cp(INSTALLED, join(project.path, 'node_modules'), options);
  return project;
}

/** Serves a folder under `base` until test `t` ends, as a static host would. */
export async function serveFolder(t, folder, base = '/') {
  const types = { css: 'text/css', js: 'text/javascript', svg: 'image/svg+xml' };
  const site = await startSite(async ({ url }, response) => {
    const path = url.split('?')[0].replace(/\/$/, '/index.html');
    const file = path.startsWith(base) ? join(folder, decodeURI(path.slice(base.length))) : '';
    const body = await readFile(file).catch(() => undefined);
    const type = types[path.split('.').pop()] ?? 'text/html; charset=utf-8';
    response.writeHead(body ? 200 : 404, { 'Content-Type': type }).end(body);
  });
  t.after(site.stop);
  return new URL(base, site.url).href;
}

/** A hash of the 16 by 16 pixels of each element whose id starts with "t-", by the id's rest. */
async function drawnOn(page) {
  const places = await page.$$eval('[id^="t-"]', (all) =>
    all.map((element) => ({ id: element.id, ...element.getBoundingClientRect().toJSON() })),
  );
  const { width } = page.viewportSize();
  const samples = await samplesOf(await page.screenshot());
  const rowOf = (x, y) => [...samples.subarray((y * width + x) * 4, (y * width + x + 16) * 4)];
  const hashAt = ({ x, y }) => hashOf(Array.from({ length: 16 }, (_, i) => rowOf(x, y + i)).flat());
  return Object.fromEntries(places.map((place) => [place.id.slice(2), hashAt(place)]));
}

/** The hash of the native server's picture for a seed. */
export const expectedHash = async (suite, seed) =>
  hashOf(await samplesOf(await fetchBytes(`${suite.celltex.url}texture?size=16&seed=${seed}`)));

/**
 * Loads a page. The element "t-SEED" must show that seed's texture, for each of `seeds`; <code>
 * must still spell its URL; and no request may fail, go to another host, or log an error.
 */
export async function checkPage(t, suite, url, seeds) {
  const page = await suite.newPage(t, { viewport: { width: 400, height: 120 } });
  const faults = [];
  const isElsewhere = ({ origin }) => origin !== new URL(url).origin;
  await page.route(isElsewhere, (route) => route.abort());
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
  page.on('response', (reply) => reply.status() >= 400 && faults.push(reply.url()));
  await page.goto(url);
  const expected = {};
  for (const seed of seeds.split(' ')) expected[seed] = await expectedHash(suite, seed);
  let wrong;
  // A development server may reload the page once, and scripts add pictures late.
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(200)) {
    const drawn = await drawnOn(page).catch(() => ({}));
    wrong = Object.keys(expected).filter((seed) => drawn[seed] !== expected[seed]);
    if (wrong.length === 0 || faults.length > 0) break;
  }
  assert.deepEqual({ faults, wrong }, { faults: [], wrong: [] }, `${url}: ${faults} ${wrong}`);
  const shown = await page.evaluate(() =>
    [...document.querySelectorAll('code')].map((code) => code.textContent),
  );
  assert.deepEqual([...new Set(shown)], ['/texture?size=16&seed=shown']);
  return page;
}

/** As checkPage. Also, no texture may be asked for by its query, and og:image must be absolute. */
export async function checkBuiltPage(t, suite, url, seeds) {
  const page = await checkPage(t, suite, url, seeds);
  const loaded = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
  // Other sites read the page as it is sent, and run no script.
  const metas = String(await fetchBytes(url)).match(/<meta \w+="?(?:og|twitter):image[" ][^>]*/g);
  for (const meta of metas) {
    const [, origin, path] = /content="?(https:\/\/[^/]*)?([^" ]*)/.exec(meta);
    assert.deepEqual([origin, path.includes('?')], ['https://example.com', false], meta);
    const file = await fetchBytes(new URL(path, url).href);
    assert.equal(hashOf(await samplesOf(file)), await expectedHash(suite, 'share'));
  }
  return { page, unbuilt: loaded.filter((name) => /\/texture(?:\.\w+)?(?:[/?]|$)/.test(name)) };
}

/** The route at `url` must answer a query that the build never saw, and keep its limits. */
export async function checkRoute(suite, url, target = 'texture') {
  const file = await fetchBytes(`${url}${target}?size=16&seed=computed&format=webp&q=100`);
  assert.equal(hashOf(await samplesOf(file)), await expectedHash(suite, 'computed'));
  const headers = { 'Content-Type': 'application/json' };
  const posted = await fetch(url + target, { method: 'POST', headers, body: '{"points": 1e6}' });
  assert.match((await posted.json()).detail, /max-points/);
}
