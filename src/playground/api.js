// Everything the playground asks of the server.

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} [alias]
 * @property {string} kind
 * @property {string} group
 * @property {boolean} rare
 * @property {string} help
 * @property {string} accepts
 * @property {string} initial the default as a query spells it, or "" for none
 * @property {string[]} choices
 * @property {number} min
 * @property {number} max for colours, the most stops
 * @property {boolean} exclusive min and max themselves are refused
 *
 * @typedef {Record<'name' | 'group' | 'format' | 'color' | 'description' | 'query', string>} Preset
 * @typedef {{parameters: Parameter[], presets: Preset[], signed: boolean}} Catalog
 * @typedef {{blob: Blob, sent: number, renderMs?: number, streamed: boolean}} Texture
 *
 * @typedef {object} Explanation
 * @property {Record<string, string>} values
 * @property {string[]} changed these gave way to the latest value
 * @property {string[]} needed
 * @property {Record<string, string>} idle for each parameter without effect, the reason
 * @property {boolean} endless
 * @property {number} displacement the height of the surface, as a share of the picture's width
 */

/** Where the server is mounted, which behind a proxy may be any path. */
export const ROOT = new URL('..', import.meta.url).href;

/** A request that failed, with the parameter at fault if the server named one. */
export class Problem extends Error {
  /**
   * @param {string} detail
   * @param {{parameter?: string, refused?: boolean}} [cause] refused: asking again will not help
   */
  constructor(detail, { parameter = '', refused = false } = {}) {
    super(detail);
    this.parameter = parameter;
    this.refused = refused;
  }
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
async function get(path, signal) {
  const response = await fetch(ROOT + path, { signal }).catch(() => {
    throw new Problem('The server cannot be reached.');
  });
  if (response.ok) return response;
  // A proxy's error page is not JSON.
  const body = await response.json().catch(() => null);
  throw new Problem(body?.detail ?? `The server answered with status ${response.status}.`, {
    parameter: body?.parameter,
    refused: [400, 403].includes(response.status),
  });
}

/**
 * @param {any} described an OpenAPI parameter object
 * @param {number} maxStops
 * @returns {Parameter}
 */
function parameterOf(described, maxStops) {
  const { schema, 'x-kind': kind } = described;
  return {
    name: described.name,
    alias: described['x-alias'],
    kind,
    group: described['x-group'],
    rare: described['x-rare'],
    help: described.description,
    accepts: described['x-accepts'],
    initial: String(kind === 'boolean' ? Number(schema.default) : (schema.default ?? '')),
    choices: (schema.enum ?? []).map(String),
    min: schema.minimum ?? schema.exclusiveMinimum ?? 0,
    max: kind === 'colors' ? maxStops : (schema.maximum ?? schema.exclusiveMaximum ?? 1),
    exclusive: 'exclusiveMinimum' in schema,
  };
}

/** @returns {Promise<Catalog>} */
export async function loadCatalog() {
  const [{ components }, { presets }] = await Promise.all(
    ['openapi.json', 'presets'].map(async (path) => (await get(path)).json()),
  );
  const parameters = Object.values(components.parameters).map((described) =>
    parameterOf(described, components.schemas.ColorStops.maxItems),
  );
  return { parameters, presets, signed: Boolean(components.securitySchemes?.signature) };
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {Promise<Texture>} `sent` counts bytes after gzip; no renderMs if it was cached
 */
export async function loadTexture(path, signal) {
  const response = await get(path, signal);
  const timing = response.headers.get('Server-Timing') ?? '';
  const duration = /\brender;dur=([\d.]+)/.exec(timing);
  const blob = await response.blob();
  return {
    blob,
    sent: Number(response.headers.get('Content-Length') ?? blob.size),
    renderMs: duration ? Number(duration[1]) : undefined,
    streamed: timing.includes('first band'),
  };
}

/**
 * @param {string} query
 * @param {AbortSignal} signal
 * @returns {Promise<Explanation>}
 */
export async function explain(query, signal) {
  return (await get(`explain?${query}`, signal)).json();
}
