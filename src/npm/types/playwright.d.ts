/** The part of Playwright's Route that the handler uses. */
interface Route {
  request(): {
    url(): string;
    method(): string;
    postDataBuffer(): Uint8Array | null;
    isNavigationRequest?(): boolean;
  };
  fallback?(): Promise<void>;
  fulfill(response: { status: number; headers: Record<string, string> }): Promise<void>;
}

/** Whether the URL is a texture's, on any host. The first argument of `page.route`. */
export function isTexture(url: URL): boolean;

/** Answers the request as the server would: `await page.route(isTexture, handler)`. */
export function handler(route: Route): Promise<void>;
