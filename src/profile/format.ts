const digits = (count: number): Intl.NumberFormat =>
  new Intl.NumberFormat('en-US', { maximumSignificantDigits: count });
const three = digits(3);
const two = digits(2);
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

/** Three digits at most, and no trailing zeros, which would claim a precision that the clock may lack. */
export function formatMs(ms: number): string {
  const size = Math.abs(ms);
  if (size === 0) return '0 ms';
  if (size < 0.0009995) return `${three.format(ms * 1e6)} ns`;
  if (size < 0.9995) return `${three.format(ms * 1e3)} µs`;
  if (size < 999.5) return `${three.format(ms)} ms`;
  if (size < 600_000) return `${three.format(ms / 1e3)} s`;
  return `${three.format(ms / 60_000)} min`;
}

export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  return `${(share < 0.1 ? two : whole).format(share * 100)}%`;
}

export function formatCount(count: number): string {
  return (Math.abs(count) < 100 && !Number.isInteger(count) ? three : whole).format(count);
}

/** For a narrow column: exact up to a million. */
export function formatShortCount(count: number): string {
  return count < 1e6 ? formatCount(count) : compact.format(count);
}

export function formatFactor(factor: number): string {
  return `${(factor < 10 ? two : whole).format(factor)}×`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${three.format(bytes / 1e3)} kB` : `${three.format(bytes / 1e6)} MB`;
}

/** One line of at most `length` characters. */
export function excerpt(text: string, length: number): string {
  const line = text
    .slice(0, length * 8)
    .replace(/\s+/g, ' ')
    .trim();
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}

export function stepLabel({ name, description }: { name: string; description?: string }): string {
  return description ? `${name} “${excerpt(description, 60)}”` : name;
}
