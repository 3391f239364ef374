// WCAG contrast of text on a picture.

/** The least contrast of any pixel of a PNG with a colour written as rgb(). */
export function worstContrast(page, png, color) {
  return page.evaluate(async ([url, text]) => {
    const bitmap = await createImageBitmap(await (await fetch(url)).blob());
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
    const linear = Array.from({ length: 256 }, (_, level) =>
      level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
    );
    const light = (r, g, b) => 0.2126 * linear[r] + 0.7152 * linear[g] + 0.0722 * linear[b] + 0.05;
    const ink = light(...text.match(/\d+/g));
    let worst = 21;
    for (let i = 0; i < data.length; i += 4) {
      const paper = light(data[i], data[i + 1], data[i + 2]);
      worst = Math.min(worst, Math.max(paper / ink, ink / paper));
    }
    return worst;
  }, [`data:;base64,${png.toString('base64')}`, color]);
}
