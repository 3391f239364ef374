export interface PostcssOptions {
  /** With "/app/", it replaces "/app/texture…" as well as "/texture…". */
  base?: string;
  /** A folder to write files to, in place of data: URLs. Turbopack cannot use it. */
  dir?: string;
  /** The site's own files, such as texture.png, which are left alone. The default is "public". */
  publicDir?: string;
}

/** Turns each texture URL of a style sheet into a data: URL, or into a file in `dir`. */
declare const celltex: {
  (options?: PostcssOptions): { postcssPlugin: string };
  postcss: true;
};
export default celltex;
