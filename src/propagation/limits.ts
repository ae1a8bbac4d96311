/** Where the ground-wave model holds. */
export const GROUND_WAVE = { lowestHz: 10e3, highestHz: 30e6, nearestM: 100, furthestM: 10_000e3 };
