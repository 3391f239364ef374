// usage: node bench.js celltex|into|fastnoise-lite QUERY ROUNDS   Prints the best time, in ms.

import { importInstalled, importTool } from '../browser/support/package.js';

const { pixels } = await importInstalled('celltex');
const { default: FastNoiseLite } = await importTool('fastnoise-lite');

/** F1 times F2 with as many cells, in one pass, as the grey RGBA that ImageData takes. */
function fastNoisePixels(query) {
  const { seed, size, points } = Object.fromEntries(new URLSearchParams(query));
  const side = Number(size);
  const noise = new FastNoiseLite(Number(seed));
  noise.SetNoiseType(FastNoiseLite.NoiseType.Cellular);
  noise.SetCellularDistanceFunction(FastNoiseLite.CellularDistanceFunction.Euclidean);
  noise.SetCellularReturnType(FastNoiseLite.CellularReturnType.Distance2Mul);
  noise.SetFrequency(Math.sqrt(points) / side);
  const data = new Uint8ClampedArray(side * side * 4);
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < side; x++, at += 4) {
      data[at] = data[at + 1] = data[at + 2] = (noise.GetNoise(x, y) + 1) * 510;
      data[at + 3] = 255;
    }
  }
  return data;
}

const [subject, query, rounds] = process.argv.slice(2);
const into = subject === 'into' ? (await pixels(query)).data : undefined;
const run = subject === 'fastnoise-lite' ? fastNoisePixels : () => pixels(query, { into });
let best = Infinity;
for (let round = 0; round < Number(rounds); round++) {
  const start = performance.now();
  await run(query);
  best = Math.min(best, performance.now() - start);
}
console.log(best);
