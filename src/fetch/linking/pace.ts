/** Between two calls to one service. It keeps under Wikimedia's 200 requests a minute, even where a call takes two. */
export const SERVICE_PAUSE_MS = 750;
