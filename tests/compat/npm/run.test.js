// Compiles program.ts against today's package and runs it. expected.txt is what it printed with the
// 1.1.0 package, so neither file may change.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';

import { npmProject } from '../../browser/support/package.js';

const textOf = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node', 'celltex/client'],
};

it('a program for the 1.1.0 npm package compiles, and prints what it did then', async (t) => {
  const project = await npmProject(t, {
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'program.ts': textOf('program.ts'),
    'options.ts': textOf('options.ts'),
  });
  const { stdout } = await project.run('node_modules/.bin/tsc >&2 && node program.js');
  assert.equal(stdout, textOf('expected.txt'));
});
