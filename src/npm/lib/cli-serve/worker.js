// One render thread. pool.js starts it.

import { parentPort, workerData } from 'node:worker_threads';

import { replaceModule, withCore } from '../core/core.js';
import { CelltexError } from '../core/error.js';
import { renderFile } from '../core/file.js';

/** @param {import('./pool.js').Job} job */
async function render({ canonical, points }) {
  if (!points) return renderFile([['query', canonical]]);
  return new TextEncoder().encode((await withCore((core) => core.send('points', canonical))).json);
}

replaceModule(workerData);
parentPort?.on('message', async (job) => {
  try {
    parentPort?.postMessage({ file: await render(job) });
  } catch (error) {
    if (!(error instanceof CelltexError)) throw error;
    const { detail, parameter, status } = error;
    parentPort?.postMessage({ detail, parameter, status });
  }
});
