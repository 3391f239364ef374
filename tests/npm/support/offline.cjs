// Loaded before each framework. `next dev` asks the registry for newer releases, with no setting
// against it, so fetch is held to this machine.

const { fetch } = globalThis;
const LOCAL = /^(?:(?:data|file|blob):|http:\/\/(?:localhost|127\.0\.0\.1|\[::1\])[:/])/;

globalThis.fetch = async (resource, options) => {
  const url = resource.url ?? String(resource);
  if (!LOCAL.test(url)) throw new TypeError(`Tests stay off the network: ${url}`);
  return fetch(resource, options);
};
