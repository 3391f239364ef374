// `npx celltex`, against the native command.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { npmProject } from '../browser/support/package.js';
import { samplesOf } from './support/images.js';

const NATIVE = 'celltex';
const PACKAGE = 'node_modules/.bin/celltex';
const FILES = {
  'in.json': '\ufeff{"Size": 030, "seed": "a\tb\\u00e9", "v": [{"x": [1]}], "tile": true}\r\n',
  'wide.json': Buffer.from('\ufeff{"size": [30, 20], "mode": null}', 'utf16le'),
  'twice.json': '{"seed": 7, "seed": 8}',
  'broken.json': '{\n"seed": x}',
  'a b.csv': Buffer.from('\ufeffSurvey\r\nid;x;y\r\n1;2,5;7\r\n2;-4;25\r\n', 'utf16le'),
  'points.json': '[{"x": 0.2, "y": 0.3}, {"x": 1.5, "y": 0.6}]',
  'gap.csv': 'x,y\n0,0\n1,\n',
  'empty.json': '',
  'old.png': 'old\n',
};

/** Each script has the command as $C, and writes the named file. */
const RENDERS = [
  ["$C render 'seed=7&mode=product&size=40' -o out.png", 'out.png'],
  ['$C render --output=Out.WEBP seed=7 size=50 q=100 --threads 3', 'Out.WEBP'],
  ["$C render 'http://localhost:8080/?preset=lava&size=30&seed=7#sample=1' >out", 'out'],
  ["$C render 'https://example.com/a/texture/30x20.png?colors=#f00,#00f' -o - | cat >out", 'out'],
  ['$C render @in.json -o out.png', 'out.png'],
  ['$C render @- \'{"preset": "lava"}\' <wide.json -o out.png', 'out.png'],
  ["$C render 'size=30&Sites=@./a b.csv&site_units=px' -o out.png", 'out.png'],
  ['$C render sites=@- size=30 <points.json -o out.png', 'out.png'],
  ['echo >real.png && ln -sf real.png link.png && $C render size=9 -o link.png', 'real.png'],
];

const FAILURES = [
  ['$C render mdoe=product -o old.png', 2],
  ['$C render format=webp -o old.png', 2],
  ['$C render -o new.gif', 2],
  ['$C render --seed 7 -o old.png', 2],
  ['$C render --threads x -o old.png', 2],
  ['$C render -o', 2],
  ['$C render @absent.json -o old.png', 2],
  ['$C render @twice.json -o old.png', 2],
  ['$C render @broken.json -o old.png', 2],
  ['$C render @empty.json -o old.png', 2],
  ['$C render sites=@absent.csv -o old.png', 2],
  ['$C render sites=@gap.csv -o old.png', 2],
  ["$C render 'sites=@a b.csv' -o old.png", 2],
  ["$C render '/texture?size=9&sites=@points.json' -o old.png", 2],
  ['script -qec "$C render size=9" /dev/null | grep -o "celltex: .*it\\." >&2 && exit 2', 2],
  ['$C render size=9 -o absent/new.png', 1],
  ['$C render size=9 >/dev/full', 1],
  ["trap '' XFSZ; ulimit -f 8; $C render -o old.png", 1],
];

describe('the command line', () => {
  it("writes the native command's pixels", async (t) => {
    const project = await npmProject(t, FILES);
    async function written(command, script, file) {
      const output = await project.run(`rm -f ${file}; C=${command}; ${script}`);
      assert.deepEqual(output, { stdout: '', stderr: '' });
      const bytes = await project.read(file);
      return { start: bytes.subarray(0, 4), samples: await samplesOf(bytes) };
    }
    for (const row of RENDERS) {
      assert.deepEqual(await written(PACKAGE, ...row), await written(NATIVE, ...row), row[0]);
    }
  });

  it("fails with the native command's words and status, and keeps the old file", async (t) => {
    const project = await npmProject(t, FILES);
    const listing = await project.run('ls -A; cat old.png');
    for (const [script, code] of FAILURES) {
      const { stderr } = await project.run(`C=${NATIVE}; ${script}`).catch((error) => error);
      assert.match(stderr, /^celltex: /);
      await assert.rejects(project.run(`C=${PACKAGE}; ${script}`), { code, stderr }, script);
    }
    assert.deepEqual(await project.run('ls -A; cat old.png'), listing);
  });

  it("runs through npx, and has the native command's version and parameters", async (t) => {
    const project = await npmProject(t);
    const printed = async (command) => (await project.run(command)).stdout;
    const version = await printed(`${NATIVE} --version`);
    assert.equal(await printed('npx --no -- celltex --version'), version);
    async function parametersOf(command) {
      const sections = (await printed(`${command} --help`)).trim().split('\n\n');
      return sections.find((section) => section.startsWith('Parameters')).split(/\s+/);
    }
    assert.deepEqual(await parametersOf(PACKAGE), await parametersOf(NATIVE));
  });

  it('hands serve to the native command, which it hides under npx', async (t) => {
    const project = await npmProject(t);
    const serve = `${PACKAGE} serve --port 0 >log & until grep -qs http log; do
      kill -0 $! || exit; sleep 0.05; done; kill $!; wait $!; echo $?`;
    assert.equal((await project.run(serve)).stdout, '0\n');
    await assert.rejects(project.run(`${PACKAGE} serve --port x`), { code: 2, stderr: /--port/ });
    const alone = `PATH="$PWD/node_modules/.bin" '${process.execPath}' ${PACKAGE} health`;
    await assert.rejects(project.run(alone), { code: 2, stderr: /needs the native celltex/ });
  });
});
