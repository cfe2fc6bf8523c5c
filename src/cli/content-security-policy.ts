/** For the built page's `<meta>`. Users choose the hosts that they fetch from, so connections alone are left open. */
export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "manifest-src 'self'",
  "connect-src 'self' https: http:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only a header reaches the worker, and only a header can forbid framing. */
export const HEADER_POLICY = `${PAGE_POLICY}; frame-ancestors 'none'`;
