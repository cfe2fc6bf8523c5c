/** The address, when that is all that was typed. Characters that no IRI may hold are percent-encoded. */
export function pastedAddress(text: string): string | undefined {
  const [, bracketed, bare] = /^(?:<(https?:\/\/[^<>\s]+)>|(https?:\/\/\S+))$/i.exec(text.trim()) ?? [];
  return (bracketed ?? bare)?.replace(/[<>"{}|^`\\]/g, encodeURIComponent);
}
