import { signOf } from './atom.ts';

const QUOTIENT_DIGITS = 18;
const ten = (power: number): bigint => 10n ** BigInt(power);

/** An exact number: `digits` over ten to the power of `scale`. */
export class ExactDecimal {
  constructor(
    readonly digits: bigint,
    readonly scale: number = 0,
  ) {}

  /** From a finite number, or the text of one. */
  static of(value: string | number): ExactDecimal {
    const [mantissa, exponent = '0'] = String(value).split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    const [digits, scale] = [BigInt(whole + fraction), fraction.length - Number(exponent)];
    return scale < 0 ? new ExactDecimal(digits * ten(-scale)) : new ExactDecimal(digits, scale);
  }

  plus(other: ExactDecimal): ExactDecimal {
    const scale = Math.max(this.scale, other.scale);
    return new ExactDecimal(this.digits * ten(scale - this.scale) + other.digits * ten(scale - other.scale), scale);
  }

  minus(other: ExactDecimal): ExactDecimal {
    return this.plus(other.negated());
  }

  times(other: ExactDecimal): ExactDecimal {
    return new ExactDecimal(this.digits * other.digits, this.scale + other.scale);
  }

  /** Cut off after 18 places, or more where the quotient is small or the dividend has more. */
  over(other: ExactDecimal): ExactDecimal {
    const zeros = Math.max(0, other.magnitude() - this.magnitude());
    const scale = Math.max(QUOTIENT_DIGITS + zeros, this.scale);
    return new ExactDecimal((this.digits * ten(scale - this.scale + other.scale)) / other.digits, scale);
  }

  negated(): ExactDecimal {
    return new ExactDecimal(-this.digits, this.scale);
  }

  abs(): ExactDecimal {
    return this.digits < 0n ? this.negated() : this;
  }

  truncated(): bigint {
    return this.digits / ten(this.scale);
  }

  /** The greatest whole number of these units that is not above it. */
  floor(unit: bigint = 1n): bigint {
    const divisor = ten(this.scale) * unit;
    return this.digits / divisor - (this.digits % divisor < 0n ? 1n : 0n);
  }

  compare(other: ExactDecimal): number {
    return signOf(this.minus(other).digits, 0n);
  }

  /** With no point when it is whole. */
  toString(): string {
    const text = String(this.abs().digits).padStart(this.scale + 1, '0');
    const point = text.length - this.scale;
    let end = text.length;
    while (end > point && text[end - 1] === '0') end--;
    return `${this.digits < 0n ? '-' : ''}${text.slice(0, point)}${end > point ? '.' : ''}${text.slice(point, end)}`;
  }

  private magnitude(): number {
    return String(this.abs().digits).length - this.scale;
  }
}
