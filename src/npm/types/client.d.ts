// The imports that the Vite plugin resolves. Add "celltex/client" to `types` in tsconfig.json.

declare module 'celltex:*' {
  const url: string;
  export default url;
}
