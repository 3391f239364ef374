// What each stack needs so that a texture's URL works with no celltex running.

/**
 * A step is where something goes, and the code that goes there.
 * @type {Record<string, {label: string, steps: string[][]}>}
 */
export const STACKS = {
  vite: {
    label: 'Vite',
    steps: [
      [
        'vite.config.js',
        "import celltex from 'celltex/vite';\n\nexport default { plugins: [celltex()] };",
      ],
    ],
  },
};
