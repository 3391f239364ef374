// /openapi.json against the OpenAPI 3.1 schema, and against the server it describes.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';

import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';

import { fetchJson } from './support/playground.js';
import { startCelltex } from './support/servers.js';

describe('/openapi.json', () => {
  const ajv = new Ajv({ strictTypes: false });
  let celltex;
  let description;
  let resolved;

  before(async () => {
    celltex = await startCelltex();
    description = await fetchJson(`${celltex.url}openapi.json`);
    resolved = new Validator().resolveRefs({ specification: structuredClone(description) });
  });
  after(() => celltex?.stop());

  async function assertDescribed(response, described) {
    const type = response.headers.get('Content-Type').split(';')[0];
    assert.ok(type in described.content, `${response.url} is ${type}`);
    const text = await response.text();
    if (!type.endsWith('json')) return;
    assert.ok(ajv.validate(described.content[type].schema, JSON.parse(text)), ajv.errorsText());
  }

  it('is valid OpenAPI 3.1, by a validator that refuses a damaged copy', async () => {
    const validator = new Validator();
    assert.deepEqual(await validator.validate(structuredClone(description)), { valid: true });
    assert.equal(validator.version, '3.1');
    const damaged = structuredClone(description);
    damaged.components.parameters.seed.in = 'nowhere';
    assert.equal((await new Validator().validate(damaged)).valid, false);
  });

  it('has sound JSON schemas that admit their own defaults', () => {
    for (const schema of Object.values(resolved.components.schemas)) ajv.compile(schema);
    for (const { name, schema } of Object.values(resolved.components.parameters)) {
      const admits = ajv.compile(schema);
      if ('default' in schema) assert.ok(admits(schema.default), name);
    }
  });

  it('describes what each operation answers', async () => {
    for (const [path, item] of Object.entries(resolved.paths)) {
      for (const method of ['get', 'post'].filter((name) => name in item)) {
        const options = { method, body: method === 'post' ? '{"size": 8}' : undefined };
        const url = celltex.url + path.slice(1).replace('{parameters}', 'seed=7&size=8.png');
        const response = await fetch(url, options);
        assert.equal(response.status, 200, `${method} ${path}`);
        await assertDescribed(response, item[method].responses[200]);
        if (!item.parameters) continue;
        const refusal = await fetch(`${url}?points=0`, options);
        await assertDescribed(refusal, item[method].responses.default);
      }
    }
  });

  it('admits the bodies that the server takes, and no others of their kind', async () => {
    const { content } = resolved.paths['/points'].post.requestBody;
    const post = (body) => fetch(`${celltex.url}points`, { method: 'POST', body });
    const bodies = [
      [{ sites: [[-1, 2], { x: 0.5, y: 0.5, id: 7 }] }, true],
      [{ sites: [[120, 80]], site_units: 'px' }, true],
      [[{ x: 0.2, y: 0.3 }], true],
      [{ points: [[0.2, 0.3]] }, true],
      [{ sites: [[0, 0, 1]] }, false],
      [[{ x: 0.2 }], false],
      [{ color: 664896 }, false],
      [{ colors: ['red', 664896] }, false],
    ];
    for (const [body, isTaken] of bodies) {
      const text = JSON.stringify(body);
      const response = await post(text);
      assert.equal(response.ok, isTaken, text);
      assert.equal(ajv.validate(content['application/json'].schema, body), isTaken, text);
      const { responses } = resolved.paths['/points'].post;
      await assertDescribed(response, isTaken ? responses[200] : responses.default);
    }
    const table = await post(content['text/csv'].example);
    assert.deepEqual(await table.json(), { points: [[0.2, 0.3], [0.7, 0.6]] });
  });

  it('names placeholder paths that the server takes', async () => {
    const { description: text } = resolved.paths['/texture/{parameters}'].parameters[0];
    const paths = text.match(/[\w/]*600[\w/@.]*\w/g);
    assert.equal(paths.length, 3);
    for (const path of paths) {
      const headers = { 'If-None-Match': '*' };
      assert.equal((await fetch(`${celltex.url}texture/${path}`, { headers })).status, 304, path);
    }
  });

  it('states the choices and the limits that the server keeps', async () => {
    // A 304 shows that the parameters were accepted, and costs no render.
    async function accepts(name, value) {
      const query = new URLSearchParams({ [name]: value });
      if (!['width', 'height'].includes(name)) query.set('size', 8);
      if (['x', 'y'].includes(name)) query.set('cell', 8);
      if (name === 'width') query.set('height', 8);
      if (name === 'height') query.set('width', 8);
      const headers = { 'If-None-Match': '*' };
      const response = await fetch(`${celltex.url}texture?${query}`, { headers });
      await response.arrayBuffer();
      return response.status === 304;
    }
    for (const { name, schema } of Object.values(resolved.components.parameters)) {
      const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
      const limits = minimum === undefined ? [] : [minimum, maximum, minimum - 1, maximum + 1];
      const choices = schema.enum ? [...schema.enum, 'other'] : [];
      const values = [...limits, ...choices, exclusiveMinimum, exclusiveMaximum];
      for (const value of values.filter((each) => each !== undefined)) {
        assert.equal(await accepts(name, value), ajv.validate(schema, value), `${name}=${value}`);
      }
    }
  });
});
