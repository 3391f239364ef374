/** A request past a limit gets a 400 that names it, or a 413 for its body. */
export interface Limits {
  /** The largest width or height in pixels, `dpr` included. The default is 4096. */
  maxSide?: number;
  /** Width times height times frames. The default is 4,194,304. */
  maxPixels?: number;
  /** In all octaves. The default is 100,000. */
  maxPoints?: number;
  /** The time of one render, as estimated from its parameters. The default is 2000. */
  maxCostMs?: number;
  /** The default is 256. */
  maxBodyKb?: number;
  /** The memory for files that were sent lately. The default is 32. */
  cacheMb?: number;
}

export interface RouteOptions extends Limits {
  /**
   * With keys, only signed URLs are answered. The default is the variable CELLTEX_SIGN_KEY, and
   * `false` answers every URL even if that is set. The route's path must end in "/texture".
   */
  signKey?: string | readonly string[] | false;
}

/** A Request, or what Astro, SvelteKit and Hono pass in its place. */
export type RequestLike = Request | { request: Request } | { req: { raw: Request } };

/** Answers as the server's `/texture` does, at whatever path it is mounted. */
export interface Handler {
  (request: RequestLike): Promise<Response>;
  // Next.js checks the type of a handler's argument, and sees only the last signature.
  (request: Request): Promise<Response>;
}

export const GET: Handler;
export const HEAD: Handler;
export const POST: Handler;
export const OPTIONS: Handler;

/** Makes handlers with keys, or with other limits than the default ones. */
export default function celltex(
  options?: RouteOptions,
): Record<'GET' | 'HEAD' | 'POST' | 'OPTIONS', Handler>;
