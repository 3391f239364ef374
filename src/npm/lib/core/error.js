/** A refusal or a failure, with the `parameter` and `detail` that the server would send. */
export class CelltexError extends Error {
  /**
   * @param {string} detail
   * @param {{parameter?: string, status?: number, cause?: unknown}} [more]
   */
  constructor(detail, { parameter, status = 400, ...options } = {}) {
    super(detail, options);
    this.name = 'CelltexError';
    this.detail = detail;
    this.parameter = parameter || undefined;
    this.status = status;
  }
}
