/** Unlike `decodeURIComponent`, this leaves a stray percent sign alone. */
export function percentDecode(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? text;
}
