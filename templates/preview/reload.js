// Reloads the page when the preview has been rebuilt. The server holds each request until then.
"use strict";

(async (shown) => {
  for (;;) {
    try {
      const response = await fetch(`/_version?${shown}`);
      if ((await response.text()) !== shown) return location.reload();
    } catch {
      await new Promise((resume) => setTimeout(resume, 2000)); // the server has stopped
    }
  }
})(document.currentScript.dataset.version);
