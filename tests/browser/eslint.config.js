// Patterns are relative to the repository's root, where `make lint-js` runs.

import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build*/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'max-len': ['error', { code: 100 }],
      'max-lines': ['error', 500],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['src/**'],
    languageOptions: { globals: globals.browser },
    rules: {
      'max-lines-per-function': ['error', 50],
      // Values from the address must never be read as markup.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
      ],
    },
  },
  {
    // The rest of the package also runs in browsers.
    files: ['src/npm/lib/{cli*.js,build/*,*serve/*,core/load-node.js}', 'src/npm/tools/*'],
    languageOptions: { globals: globals.node },
  },
  {
    // Tests run in Node, and hand functions to the page.
    files: ['tests/**'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['tests/npm/stacks/**/*.jsx'],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    // ESLint does not count a component's tag as a use.
    rules: { 'no-unused-vars': ['error', { varsIgnorePattern: '^[A-Z]' }] },
  },
];
