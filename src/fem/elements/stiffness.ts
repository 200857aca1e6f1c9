import type { CellGeometry } from "./geometry.ts";

/**
 * The terms of a solid cell's tangent. Each works on the upper triangle of `K`, whose rows are the
 * cell's modes times `directions`. F is the deformation gradient, and the identity at small displacement.
 */

/** Sets K = λ G + μ Gᵀ + μ tr(G) I with G = ∫ ∇Nₐ ⊗ ∇N_b: a sixth of the work of ∫ BᵀCB. */
export function setIsotropicStiffness(
  K: Float64Array,
  geometry: CellGeometry,
  directions: readonly number[],
  lambda: number,
  mu: number,
): void {
  const { gradients, volumes, pointCount } = geometry;
  const { modeCount } = geometry.scheme;
  const components = directions.length;
  const size = modeCount * components;
  for (let a = 0; a < modeCount; a++) {
    for (let b = a; b < modeCount; b++) {
      // biome-ignore format: a matrix
      let xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0;
      for (let q = 0, i = 3 * a * pointCount, j = 3 * b * pointCount; q < pointCount; q++, i += 3, j += 3) {
        const ax = gradients[i] * volumes[q];
        const ay = gradients[i + 1] * volumes[q];
        const az = gradients[i + 2] * volumes[q];
        const bx = gradients[j];
        const by = gradients[j + 1];
        const bz = gradients[j + 2];
        xx += ax * bx;
        xy += ax * by;
        xz += ax * bz;
        yx += ay * bx;
        yy += ay * by;
        yz += ay * bz;
        zx += az * bx;
        zy += az * by;
        zz += az * bz;
      }
      const shear = mu * (xx + yy + zz);
      const at = (a * size + b) * components;
      if (components === 1) {
        K[at] = shear;
        continue;
      }
      K[at] = (lambda + mu) * xx + shear;
      K[at + 1] = lambda * xy + mu * yx;
      K[at + size] = lambda * yx + mu * xy;
      K[at + size + 1] = (lambda + mu) * yy + shear;
      if (components === 2) continue;
      K[at + 2] = lambda * xz + mu * zx;
      K[at + size + 2] = lambda * yz + mu * zy;
      K[at + 2 * size] = lambda * zx + mu * xz;
      K[at + 2 * size + 1] = lambda * zy + mu * yz;
      K[at + 2 * size + 2] = (lambda + mu) * zz + shear;
    }
  }
}

/** Writes B = ∂E/∂u at point q, six strains for each unknown. */
export function strainOperator(
  B: Float64Array,
  geometry: CellGeometry,
  directions: readonly number[],
  q: number,
  F: Float64Array,
): void {
  const { gradients, hoop, pointCount } = geometry;
  for (let a = 0, at = 0; a < geometry.scheme.modeCount; a++) {
    const mode = a * pointCount + q;
    const x = gradients[3 * mode];
    const y = gradients[3 * mode + 1];
    const z = gradients[3 * mode + 2];
    for (let c = 0; c < directions.length; c++, at += 6) {
      const row = 3 * directions[c];
      B[at] = F[row] * x;
      B[at + 1] = F[row + 1] * y;
      B[at + 2] = F[row + 2] * z + (c === 0 ? F[8] * hoop[mode] : 0);
      B[at + 3] = F[row] * y + F[row + 1] * x;
      B[at + 4] = F[row] * z + F[row + 2] * x;
      B[at + 5] = F[row + 1] * z + F[row + 2] * y;
    }
  }
}

/** K += volume · BᵀCB */
export function addMaterialStiffness(
  K: Float64Array,
  size: number,
  B: Float64Array,
  C: Float64Array,
  volume: number,
): void {
  for (let i = 0; i < size; i++) {
    // biome-ignore format: a vector
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0;
    for (let k = 0; k < 6; k++) {
      const strain = B[6 * i + k] * volume;
      if (strain === 0) continue;
      s0 += strain * C[6 * k];
      s1 += strain * C[6 * k + 1];
      s2 += strain * C[6 * k + 2];
      s3 += strain * C[6 * k + 3];
      s4 += strain * C[6 * k + 4];
      s5 += strain * C[6 * k + 5];
    }
    for (let j = i, at = 6 * i; j < size; j++, at += 6) {
      K[i * size + j] +=
        s0 * B[at] + s1 * B[at + 1] + s2 * B[at + 2] + s3 * B[at + 3] + s4 * B[at + 4] + s5 * B[at + 5];
    }
  }
}

/** K += volume · (∇Nₐ·S·∇N_b) I, the stiffness that stress lends at large displacement. */
export function addGeometricStiffness(
  K: Float64Array,
  geometry: CellGeometry,
  components: number,
  q: number,
  S: Float64Array,
): void {
  const { gradients: g, hoop, pointCount } = geometry;
  const { modeCount } = geometry.scheme;
  const size = modeCount * components;
  const volume = geometry.volumes[q];
  for (let a = 0; a < modeCount; a++) {
    const i = a * pointCount + q;
    const x = volume * (S[0] * g[3 * i] + S[3] * g[3 * i + 1] + S[4] * g[3 * i + 2]);
    const y = volume * (S[3] * g[3 * i] + S[1] * g[3 * i + 1] + S[5] * g[3 * i + 2]);
    const z = volume * (S[4] * g[3 * i] + S[5] * g[3 * i + 1] + S[2] * g[3 * i + 2]);
    for (let b = a; b < modeCount; b++) {
      const j = b * pointCount + q;
      const at = (a * size + b) * components;
      const term = x * g[3 * j] + y * g[3 * j + 1] + z * g[3 * j + 2];
      for (let c = 0; c < components; c++) K[at + c * (size + 1)] += term;
      K[at] += volume * S[2] * hoop[i] * hoop[j];
    }
  }
}

/** K += λ b bᵀ with b = ∫ φ ∂tr(E)/∂u, for one orthonormal pressure mode φ. `b` is scratch. */
export function addPressureStiffness(
  K: Float64Array,
  b: Float64Array,
  geometry: CellGeometry,
  directions: readonly number[],
  mode: Float64Array,
  deformation: readonly Float64Array[],
  lambda: number,
): void {
  const { gradients: g, hoop, volumes, pointCount } = geometry;
  const components = directions.length;
  for (let dof = 0; dof < b.length; dof++) {
    const c = dof % components;
    const row = 3 * directions[c];
    let sum = 0;
    for (let q = 0, i = ((dof - c) / components) * pointCount; q < pointCount; q++, i++) {
      const F = deformation[q];
      const dilatation = F[row] * g[3 * i] + F[row + 1] * g[3 * i + 1] + F[row + 2] * g[3 * i + 2];
      sum += mode[q] * volumes[q] * (c === 0 ? dilatation + F[8] * hoop[i] : dilatation);
    }
    b[dof] = sum;
  }
  for (let i = 0; i < b.length; i++) {
    const factor = lambda * b[i];
    for (let j = i; j < b.length; j++) K[i * b.length + j] += factor * b[j];
  }
}

/** Copies the upper triangle to the lower. */
export function symmetrise(K: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) K[i * size + j] = K[j * size + i];
}
