// The page side of the harness: it loads any `*.page.ts` module on request.
globalThis.benchModules = import.meta.glob('./**/*.page.ts');
