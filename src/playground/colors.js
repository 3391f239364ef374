// What an image's pixels say: its mean colour, and how well text reads over it.

/** @typedef {{mean?: string, ink: string, ratio: number}} Reading `mean` only if it is opaque */

/** A larger image is measured at this size. */
const MAX_SIDE = 1024;
const INKS = [
  { ink: '#111', luminance: 0.0056 },
  { ink: '#fff', luminance: 1 },
];
const LINEAR = Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);

/**
 * @param {HTMLImageElement} image
 * @param {string} behind the colour that shows through it
 */
function pixelsOf(image, behind) {
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) =>
    Math.min(side, MAX_SIDE),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no canvas.');
  context.drawImage(image, 0, 0, width, height);
  const own = context.getImageData(0, 0, width, height).data;
  if (own.every((value, i) => i % 4 !== 3 || value === 255)) return { data: own, opaque: true };
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = behind;
  context.fillRect(0, 0, width, height);
  return { data: context.getImageData(0, 0, width, height).data, opaque: false };
}

/**
 * `ratio` is WCAG's, at the worst pixel for the better of dark and white text.
 * @param {HTMLImageElement} image
 * @param {string} behind
 * @returns {Reading}
 */
export function readColors(image, behind) {
  const { data, opaque } = pixelsOf(image, behind);
  const sums = [0, 0, 0];
  let [least, most] = [1, 0];
  for (let i = 0; i < data.length; i += 4) {
    const light =
      0.2126 * LINEAR[data[i]] + 0.7152 * LINEAR[data[i + 1]] + 0.0722 * LINEAR[data[i + 2]];
    least = Math.min(least, light);
    most = Math.max(most, light);
    for (let channel = 0; channel < 3; channel++) sums[channel] += data[i + channel];
  }
  const [best] = INKS.map(({ ink, luminance }) => {
    const nearest = Math.min(Math.max(luminance, least), most);
    const ratio = (nearest + 0.05) / (luminance + 0.05);
    return { ink, ratio: Math.max(ratio, 1 / ratio) };
  }).sort((a, b) => b.ratio - a.ratio);
  const levels = sums.map((sum) => Math.round((sum * 4) / data.length));
  const mean = `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
  return { ...best, mean: opaque ? mean : undefined };
}
