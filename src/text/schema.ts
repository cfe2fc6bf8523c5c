import { z } from 'zod';

// zod would otherwise probe for `new Function`, which the Content-Security-Policy reports as a violation.
z.config({ jitless: true });

export { z };
