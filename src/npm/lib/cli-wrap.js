/**
 * Breaks text into lines of at most 80 columns, each starting with `indent`.
 * @param {string} text
 * @param {string} indent
 */
export function wrap(text, indent) {
  const lines = text.match(new RegExp(`\\S.{0,${79 - indent.length}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => `${indent}${line}\n`).join('');
}
