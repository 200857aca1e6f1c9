import { invertInPlace } from "../../support/dense.ts";

/** Static condensation of a cell's internal unknowns α, which follow its nodal ones u. */
export class Condensation {
  /** Kuu − Kuα Kαα⁻¹ Kαu, after `condense`. */
  readonly stiffness: Float64Array;
  private readonly kept: number;
  private readonly size: number;
  private readonly inverse: Float64Array;

  constructor(kept: number, size: number) {
    this.kept = kept;
    this.size = size;
    this.stiffness = new Float64Array(kept * kept);
    this.inverse = new Float64Array((size - kept) ** 2);
  }

  /** Inverts Kαα. */
  factorize(K: Float64Array): void {
    const { kept, size, inverse } = this;
    const n = size - kept;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) inverse[i * n + j] = K[(kept + i) * size + kept + j];
    invertInPlace(inverse, n);
  }

  /** One Newton step, α −= Kαα⁻¹ rα. Returns the largest change. */
  relax(force: Float64Array, unknowns: Float64Array): number {
    const { kept, size, inverse } = this;
    const n = size - kept;
    let largest = 0;
    for (let i = 0; i < n; i++) {
      let change = 0;
      for (let j = 0; j < n; j++) change += inverse[i * n + j] * force[kept + j];
      unknowns[kept + i] -= change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }

  condense(K: Float64Array): void {
    const { kept, size, inverse, stiffness } = this;
    const n = size - kept;
    for (let i = 0; i < kept; i++) {
      for (let j = i; j < kept; j++) stiffness[i * kept + j] = K[i * size + j];
      for (let m = 0; m < n; m++) {
        let factor = 0;
        for (let l = 0; l < n; l++) factor += K[i * size + kept + l] * inverse[l * n + m];
        for (let j = i; j < kept; j++) stiffness[i * kept + j] -= factor * K[(kept + m) * size + j];
      }
      for (let j = 0; j < i; j++) stiffness[i * kept + j] = stiffness[j * kept + i];
    }
  }
}
