// Plain numbers: writing, rounding and bounding them.

const DECIMALS = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value */
export function numberText(value) {
  if (!Number.isFinite(value)) return "";
  return (Math.abs(value) < 1 ? DIGITS : DECIMALS).format(value || 0);
}

/**
 * The least of 1, 2, 5, 10 and so on that is at least so great.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}
