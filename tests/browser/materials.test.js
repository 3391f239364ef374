// Runs the code blocks of docs/materials.md: the maps in three.js, and as a glTF file.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import validator from 'gltf-validator';
import { SphereGeometry } from 'three';

import { useBrowser } from './support/browser.js';
import { REPOSITORY, startStaticSite } from './support/servers.js';

const [RECIPE, MATERIAL] = [
  ...readFileSync(join(REPOSITORY, 'docs/materials.md'), 'utf8').matchAll(/^```\w+\n(.*?)^```$/gms),
].map(([, code]) => code);

const THREE_FILES = Object.fromEntries(
  [
    'build/three.module.js',
    'build/three.core.js',
    'examples/jsm/environments/RoomEnvironment.js',
    'examples/jsm/loaders/GLTFLoader.js',
    'examples/jsm/utils/BufferGeometryUtils.js',
    'examples/jsm/utils/SkeletonUtils.js',
  ].map((path) => [
    `/${path}`,
    readFileSync(new URL(`node_modules/three/${path}`, import.meta.url)),
  ]),
);
const IMPORTS = { three: '/build/three.module.js', 'three/addons/': '/examples/jsm/' };

/** Appended to the recipe: draws again, and gives every fourth pixel's colour near the middle. */
const PROBE = `
  window.look = () => {
    renderer.render(scene, camera);
    const context = new OffscreenCanvas(512, 512).getContext('2d');
    context.drawImage(renderer.domElement, 0, 0);
    const { data } = context.getImageData(128, 128, 256, 256);
    const channel = (first) => [...data.filter((_, i) => i % 16 === first)];
    return { red: channel(0), green: channel(1), blue: channel(2) };
  };
  Object.assign(window, { material, scene, sphere, sun });`;

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const minus = (a, b) => a.map((value, i) => value - b[i]);
const share = (values, holds) => values.filter(holds).length / values.length;

/** A sphere with the docs' material. glTF counts v from the top, and three.js from the bottom. */
function sphereFile() {
  const geometry = new SphereGeometry(1, 64, 32);
  geometry.computeTangents();
  const { position, normal, tangent, uv } = geometry.attributes;
  uv.array.forEach((value, i) => (uv.array[i] = i % 2 === 0 ? 4 * value : 2 - 2 * value));
  // The sphere's poles have vertices that no triangle uses, and so no tangent.
  for (let i = 0; i < tangent.count; i++) {
    if (tangent.getW(i) === 0) tangent.setXYZW(i, 1, 0, 0, 1);
  }
  const parts = [position, normal, tangent, uv, geometry.index];
  const accessors = parts.map(({ count, itemSize }, bufferView) => ({
    bufferView,
    count,
    type: itemSize === 1 ? 'SCALAR' : `VEC${itemSize}`,
    componentType: itemSize === 1 ? 5123 : 5126,
  }));
  Object.assign(accessors[0], { min: [-1, -1, -1], max: [1, 1, 1] });
  const attributes = { POSITION: 0, NORMAL: 1, TANGENT: 2, TEXCOORD_0: 3 };
  return JSON.stringify({
    ...JSON.parse(MATERIAL),
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes, indices: 4, material: 0 }] }],
    accessors,
    bufferViews: parts.map(({ array, itemSize }, buffer) => ({
      buffer,
      byteLength: array.byteLength,
      target: itemSize === 1 ? 34963 : 34962,
    })),
    buffers: parts.map(({ array }) => ({
      byteLength: array.byteLength,
      uri: `data:application/octet-stream;base64,${Buffer.from(array.buffer).toString('base64')}`,
    })),
  });
}

describe('the materials', () => {
  const suite = useBrowser();

  async function open(t, preset, files = {}) {
    const code = RECIPE.replace('http://localhost:8080', suite.celltex.url.slice(0, -1))
      .replace('preset=magma', `preset=${preset}`);
    const site = await startStaticSite({
      ...THREE_FILES,
      ...files,
      '/': `<!doctype html><script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
        <script type="module">${code}${PROBE}</script>`,
    });
    t.after(site.stop);
    const page = await suite.newPage(t);
    await page.goto(site.url);
    await page.waitForFunction(() => window.look);
    const look = (change = '') => page.evaluate(`${change}; material.needsUpdate = true; look()`);
    return { page, look };
  }

  const IN_THE_DARK = 'sun.intensity = scene.environmentIntensity = 0';

  it('let copper reflect its surroundings in its own colour', async (t) => {
    const { look } = await open(t, 'hammered-copper');
    const room = await look('sun.intensity = 0');
    assert.ok(mean(room.red) > 2 * mean(room.blue) && mean(room.red) > 60);
    assert.ok(share(room.blue, (value) => value > 3 * mean(room.blue)) > 0.01, 'its lamps show');
    // Ambient light is only scattered, and metal scatters none.
    const ambient = `${IN_THE_DARK}; import('three').then(({ AmbientLight }) => {
      scene.add(new AmbientLight('white', 3)); })`;
    await look(ambient);
    const metal = await look();
    const clay = await look('material.metalness = 0');
    assert.ok(mean(metal.red) < 5 && mean(clay.red) > 100, `${mean(metal.red)}, ${mean(clay.red)}`);
  });

  it('displace leather to the slopes of its normal map', async (t) => {
    const { look } = await open(t, 'leather');
    const bare = `Object.assign(material,
      { map: null, aoMap: null, roughnessMap: null, metalness: 0 });
      scene.environmentIntensity = 0; sun.position.set(-0.7, 0.3, 1); sun.intensity = 2;
      sphere.geometry = new sphere.geometry.constructor(1, 500, 500, 0.8, 1.55, 0.8, 1.55);
      for (const map of [material.normalMap, material.displacementMap]) map.repeat.set(1, 1)`;
    const byNormals = (await look(bare)).green;
    const plain = (await look('material.normalMap = null')).green;
    const byHeights = (await look('material.flatShading = true')).green;
    const [normals, heights] = [minus(byNormals, plain), minus(byHeights, plain)];
    const scale = dot(heights, normals) / dot(normals, normals);
    assert.ok(scale > 0.7 && scale < 1.3, `the geometry is ${scale} times as steep`);
  });

  it("make a glTF file that Khronos's validator accepts, and that glows in three.js", async (t) => {
    const files = { '/sphere.gltf': sphereFile() };
    for (const map of ['color', 'normal', 'orm', 'emissive']) {
      const answer = await fetch(`${suite.celltex.url}texture?preset=magma&seed=7&map=${map}`);
      files[`/${map}.png`] = new Uint8Array(await answer.arrayBuffer());
    }
    const { issues, info } = await validator.validateString(files['/sphere.gltf'], {
      externalResourceFunction: async (uri) => files[`/${uri}`],
    });
    assert.deepEqual(issues.messages, []);
    assert.equal(info.resources.filter(({ image }) => image?.width === 512).length, 4);

    const { page, look } = await open(t, 'magma', files);
    const direct = (await look('material.displacementScale = 0')).red;
    await page.evaluate(async () => {
      const { GLTFLoader } = await import('three/addons/loaders/GLTFLoader.js');
      const file = await new GLTFLoader().loadAsync('/sphere.gltf');
      window.scene.remove(window.sphere).add(file.scene);
    });
    const error = mean(minus((await look()).red, direct).map(Math.abs));
    assert.ok(error < 4 && mean(direct) > 40, `${error} levels from the recipe's picture`);

    const { red } = await look(IN_THE_DARK);
    assert.ok(share(red, (value) => value > 200) > 0.05, 'the cracks glow');
    assert.ok(share(red, (value) => value < 8) > 0.5, 'the rock does not');
  });
});
