// Cuts JSON into values for json_wasm.c, which has already checked its syntax. JSON.parse would
// drop a name that repeats, and refuse the little extra that the server takes, such as 01.

/** The order of enum ct_json_kind. */
const KINDS = ['null', 'false', 'true', 'number', 'string', '[', '{'];
const TOKEN = /"(?:[^"\\]+|\\[^])*"|[[\]{}:]|[\w+.-]+/g;

/** @param {string} token */
function unquote(token) {
  const escape = (/** @type {string} */ mark) => JSON.stringify(mark).slice(1, -1);
  return /** @type {string} */ (JSON.parse(token.replace(/\p{Cc}/gu, escape)));
}

/**
 * Calls `add` for each value, parents first. It returns what its items get as `parent`.
 * @param {string} text
 * @param {(parent: number, kind: number, value: {name?: string, text?: string, number: number})
 *   => number} add
 */
export function walkJson(text, add) {
  const tokens = text.match(TOKEN) ?? [];
  const parents = [0];
  tokens.forEach((token, i) => {
    if (token === ']' || token === '}') parents.pop();
    if (/^[\]}:]/.test(token) || tokens[i + 1] === ':') return;
    const isText = token.startsWith('"');
    const kind = isText ? 'string' : KINDS.includes(token) ? token : 'number';
    const item = add(parents[parents.length - 1], KINDS.indexOf(kind), {
      name: tokens[i - 1] === ':' ? unquote(tokens[i - 2]) : undefined,
      text: isText ? unquote(token) : undefined,
      number: Number(token),
    });
    if (kind === '[' || kind === '{') parents.push(item);
  });
}
