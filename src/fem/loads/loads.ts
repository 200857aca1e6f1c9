import { cellCount, type Point } from "../../mesh/mesh.ts";
import { finite } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Space } from "../part.ts";
import {
  type Cells,
  type Faces,
  type Nodes,
  selectCells,
  selectFaces,
  selectNodes,
  type Varying,
  valueAt,
} from "../selection.ts";
import { areaVector, cellPoints, facePoints, type LoadPoint, measureOf } from "./integration.ts";
import { type Load, type Loading, nodalValues } from "./loading.ts";

function checkedVector({ components, kinematics }: Space, name: string, vector: Point): Point {
  if (vector.length === components && vector.every(Number.isFinite)) return vector;
  const form = kinematics.directions.map((axis) => "xyz"[axis]).join(", ");
  throw new InputError(
    `${name} in a ${kinematics.name} problem takes finite numbers [${form}], but is [${vector}].`,
  );
}

function spread(loading: Loading, { nodes, shape }: LoadPoint, scale: number, vector: Point): void {
  for (let a = 0; a < nodes.length; a++) {
    for (let c = 0; c < vector.length; c++)
      loading.force[nodes[a] * vector.length + c] += shape[a] * scale * vector[c];
  }
}

function coverOf({ mesh }: Space, cells: Cells): Uint8Array {
  const covers = new Uint8Array(cellCount(mesh));
  for (const cell of selectCells(mesh, cells)) covers[cell] = 1;
  return covers;
}

/** A total force: spread evenly over a set of faces, or else shared equally among nodes. */
export function force(where: Nodes, total: Point): Load {
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      const { mesh, components } = discretisation;
      checkedVector(discretisation, "A force", total);
      if (typeof where === "string" && Object.hasOwn(mesh.faceSets, where)) {
        const points = [...facePoints(discretisation, selectFaces(mesh, where))];
        const area = points.reduce((sum, point) => sum + measureOf(point), 0);
        if (!(area > 0)) throw new InputError(`The faces of "${where}" have no area to carry a force.`);
        for (const point of points) spread(loading, point, measureOf(point) / area, total);
        return;
      }
      const nodes = selectNodes(mesh, where);
      for (const node of nodes) {
        for (let c = 0; c < components; c++) loading.force[node * components + c] += total[c] / nodes.length;
      }
    },
  };
}

/** A force for every unknown, in the order of `Solution.displacement`. */
export function nodalForces(forces: Float64Array): Load {
  return {
    addTo(loading: Loading, { dofCount }: Discretisation): void {
      if (forces.length !== dofCount) {
        throw new InputError(
          `nodalForces has ${forces.length} values, but the problem has ${dofCount} unknowns.`,
        );
      }
      for (let dof = 0; dof < dofCount; dof++) loading.force[dof] += finite("A nodal force", forces[dof]);
    },
  };
}

/** A force per undeformed area, fixed in direction. */
export function traction(faces: Faces, perArea: Varying<Point>): Load {
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      for (const point of facePoints(discretisation, selectFaces(discretisation.mesh, faces))) {
        spread(
          loading,
          point,
          measureOf(point),
          checkedVector(discretisation, "A traction", valueAt(perArea, point.position)),
        );
      }
    },
  };
}

/** A pressure, positive into the body. At large displacement it follows the faces. */
export function pressure(faces: Faces, value: Varying<number>): Load {
  const checked = (point: Point): number => finite("A pressure", valueAt(value, point));
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      if (discretisation.components === 1) {
        throw new InputError("Pressure does no work in anti-plane shear. Use traction(faces, [z]).");
      }
      const pairs = selectFaces(discretisation.mesh, faces);
      if (discretisation.largeDisplacement)
        loading.pressures.push({ faces: pairs, value: checked, factor: 1 });
      else
        for (const point of facePoints(discretisation, pairs))
          spread(loading, point, -checked(point.position), areaVector(point));
    },
  };
}

function volumeLoad(cells: Cells, value: Varying<Point>, perMass: boolean): Load {
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      const covers = coverOf(discretisation, cells);
      loading.bodyForces.push({ covers, value, perMass, factor: 1 });
      covers.forEach((covered, cell) => {
        if (!covered) return;
        const { name, material } = discretisation.regions[discretisation.regionOfCell[cell]];
        const density = perMass ? material.density : 1;
        if (density === undefined)
          throw new InputError(`Gravity acts on "${name}", whose material has no density. Give it one.`);
        for (const point of cellPoints(discretisation, cell)) {
          const vector = checkedVector(
            discretisation,
            perMass ? "Gravity" : "A body force",
            valueAt(value, point.position),
          );
          spread(loading, point, finite("density", density) * measureOf(point), vector);
        }
      });
    },
  };
}

/** A force per volume. */
export function bodyForce(cells: Cells, perVolume: Varying<Point>): Load {
  return volumeLoad(cells, perVolume, false);
}

/** A force per mass: weight, or the inertia of an acceleration. */
export function gravity(cells: Cells, acceleration: Varying<Point>): Load {
  return volumeLoad(cells, acceleration, true);
}

/** The temperature: one value, a function of position, or a value for each node. */
export function temperature(values: Varying<number> | Float64Array): Load {
  return {
    addTo(loading: Loading, { mesh, initialTemperature }: Discretisation): void {
      if (loading.heating)
        throw new InputError("Two temperatures act at once. Give one, as a function of position.");
      loading.heating = nodalValues(mesh, "The temperature", values).map(
        (T, node) => T - (initialTemperature?.[node] ?? 0),
      );
    },
  };
}

/**
 * A strain that causes no stress: [xx, yy, zz, xy, xz, yz] with engineering shears, or [axial] for
 * bars. Components left out are zero. A negative one, held back, is a pretension.
 */
export function initialStrain(cells: Cells, strain: Varying<readonly number[]>): Load {
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      loading.strains.push({ covers: coverOf(discretisation, cells), value: strain, factor: 1 });
    },
  };
}
