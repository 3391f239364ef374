// usage: node validate.js DIRECTORY
// Checks each resource of the directory's kustomization against the Kubernetes schema.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';

// The schemas allow unknown fields, which kubectl refuses. The models keep their Ajv private, so
// each schema is closed on its way in.
const { addSchema } = Ajv.prototype;
Ajv.prototype.addSchema = function (schema, id, ...rest) {
  const closed = id?.startsWith('io.k8s.') && schema.properties && { additionalProperties: false };
  return addSchema.call(this, { ...closed, ...schema }, id, ...rest);
};

const read = (name) => parse(readFileSync(join(process.argv[2], name), 'utf8'));

for (const name of read('kustomization.yaml').resources) {
  const manifest = read(name);
  const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  try {
    new models[manifest.kind](manifest).validate();
  } catch (failure) {
    for (const { instancePath, message, params } of failure.errors ?? [failure]) {
      console.error(name, instancePath ?? '', message, params?.additionalProperty ?? '');
    }
    process.exitCode = 1;
  }
}
