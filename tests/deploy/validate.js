// usage: node validate.js DIRECTORY
// Checks each resource of the directory's kustomization against its schema and the others.

import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse, parseAllDocuments } from 'yaml';

// The schemas allow unknown fields, which kubectl refuses. The models keep their Ajv private, so
// each schema is closed on its way in.
function closed(schema) {
  if (schema.items) return { ...schema, items: closed(schema.items) };
  if (!schema.properties) return schema;
  const fields = Object.entries(schema.properties).map(([name, field]) => [name, closed(field)]);
  return { additionalProperties: false, ...schema, properties: Object.fromEntries(fields) };
}

const { addSchema } = Ajv.prototype;
Ajv.prototype.addSchema = function (schema, id, ...rest) {
  return addSchema.call(this, id?.includes('k8s.') ? closed(schema) : schema, id, ...rest);
};

function* resourcesOf(directory) {
  for (const name of parse(readFileSync(join(directory, 'kustomization.yaml'), 'utf8')).resources) {
    const path = join(directory, name);
    if (statSync(path).isDirectory()) yield* resourcesOf(path);
    else yield* parseAllDocuments(readFileSync(path, 'utf8')).map((document) => document.toJS());
  }
}

function complain({ kind, metadata }, ...words) {
  console.error(kind, metadata.name, ...words);
  process.exitCode = 1;
}

async function checkSchema(resource) {
  const { apiVersion, kind } = resource;
  const isGateway = apiVersion.startsWith('gateway.');
  const from = isGateway ? '@kubernetes-models/gateway-api' : 'kubernetes-models';
  const models = await import(`${from}/${apiVersion}/${kind}`);
  try {
    new models[kind](resource).validate();
  } catch (failure) {
    for (const { instancePath, message, params } of failure.errors ?? [failure]) {
      complain(resource, instancePath ?? '', message, params?.additionalProperty ?? '');
    }
  }
}

// A route leads to a Service's port, and a Service to a Deployment's pods.
function checkLinks(resource, all) {
  const specsOf = (kind, name) =>
    all.filter((r) => r.kind === kind && (!name || r.metadata.name === name)).map((r) => r.spec);
  const { rules = [], selector } = resource.spec;
  for (const { name, port } of rules.flatMap((rule) => rule.backendRefs ?? [])) {
    const found = specsOf('Service', name).some(({ ports }) => ports.some((p) => p.port === port));
    if (!found) complain(resource, `has no Service ${name} with port ${port}`);
  }
  const isSelected = ({ template }) =>
    Object.entries(selector).every(([label, value]) => template.metadata.labels[label] === value);
  if (resource.kind === 'Service' && !specsOf('Deployment').some(isSelected)) {
    complain(resource, 'selects no pods');
  }
}

const resources = [...resourcesOf(process.argv[2])];
for (const resource of resources) {
  await checkSchema(resource);
  checkLinks(resource, resources);
}
