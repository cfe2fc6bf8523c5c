declare module 'unicode-block' {
  /** Such as "Basic Latin", or "No_Block". */
  export function unicodeBlock(codePoint: number): string;
}
