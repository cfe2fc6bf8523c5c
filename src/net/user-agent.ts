/** An e-mail address or a web page. It goes into a header, between brackets. */
export const CONTACT = /^[\x20-\x27\x2A-\x5B\x5D-\x7E]{0,100}$/;

/** How Quadrille names itself to a service, with a way to reach the user if they have given one. */
export const userAgent = (contact: string): string => `Quadrille (RDF editor${contact && `; ${contact}`})`;
