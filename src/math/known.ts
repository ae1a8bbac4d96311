/** Within a formula NaN stands for unknown, so that it spreads to all that depends on it. A result has null. */
export const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
