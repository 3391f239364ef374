// The loop that Animate starts from: the sharpest that is light enough to ship. A loop weighs about
// as much as its frames do as stills, so one small still rules out most settings without a loop.

import { explain, loadTexture, Problem } from './api.js';

/** @import { Design } from './design.js' */

const LIGHT_BYTES = 400_000;
/** Twelve frames a second look smooth if the points move only a little. */
const PACE = { frames: '36', duration: '3', motion: '0.25' };
const QUALITY = '60';
/** Motion hides softness, so pixels are what a loop saves on. */
const DENSITIES = ['', '0.75', '0.6', '0.5', '0.4', '0.32', '0.25'];
/** What Animate sets. */
export const LOOP_NAMES = [...Object.keys(PACE), 'quality', 'dpr'];
/** The changes that give a loop's first frame, at full quality. */
export const STILL = { frames: '', duration: '', motion: '', quality: '' };

/** @param {Design} design */
export const isLoop = (design) => Number(design.resolved('frames')) > 1;

/**
 * @param {Design} loop
 * @param {AbortSignal} signal
 */
async function isLight(loop, signal) {
  const design = loop.explained(await explain(loop.question(), signal));
  // Past the server's limit for WebP it would be a far heavier PNG.
  if (design.resolved('format') !== 'webp' && !design.given.has('format')) return false;
  const still = await loadTexture(design.path({ frames: '', duration: '' }), signal);
  if (still.sent * Number(design.resolved('frames')) > LIGHT_BYTES) return false;
  return (await loadTexture(design.path(), signal)).sent < LIGHT_BYTES;
}

/**
 * The lightest, if none is light enough.
 * @param {Design} design
 * @param {AbortSignal} signal
 */
export async function lightLoop(design, signal) {
  const { frames, duration, motion } = PACE;
  let moving = design.with('motion', design.given.get('motion') ?? motion);
  moving = moving.with('duration', duration).with('quality', QUALITY);
  // `frames` comes last, so that what cannot move, such as SVG, gives way to it.
  const loops = DENSITIES.map((dpr) => moving.with('dpr', dpr).with('frames', frames));
  for (const loop of loops.slice(0, -1)) {
    const light = await isLight(loop, signal).catch((error) => {
      if (!(error instanceof Problem && error.refused)) throw error;
    });
    if (light) return loop;
  }
  return loops[loops.length - 1];
}
