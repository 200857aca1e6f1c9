/** The von Mises stress of the six components at `node` in a field, or of a single tensor. */
export function vonMises(stress: ArrayLike<number>, node = 0): number {
  const at = 6 * node;
  const [xx, yy, zz] = [stress[at], stress[at + 1], stress[at + 2]];
  const shear = stress[at + 3] ** 2 + stress[at + 4] ** 2 + stress[at + 5] ** 2;
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * shear);
}

/** The pressure, −tr(σ)/3, at `node` in a field, or of a single tensor. */
export function hydrostaticPressure(stress: ArrayLike<number>, node = 0): number {
  return -(stress[6 * node] + stress[6 * node + 1] + stress[6 * node + 2]) / 3;
}
