import { norm, type Vec3 } from "../../linalg/space.ts";
import type { SectionPoint } from "../fibres/section-point.ts";
import type { Beam, BeamForces, Pose } from "./element.ts";
import type { LocalBeam } from "./local-beam.ts";

/** A `LocalBeam` in a frame that follows its chord. The plane and the space beam differ in how that frame moves. */
export abstract class CorotationalBeam implements Beam {
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly load: [Vec3, Vec3] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  readonly points: readonly SectionPoint[];
  protected readonly initialLength: number;

  constructor(
    readonly size: number,
    protected readonly initial: Vec3,
    protected readonly local: LocalBeam,
  ) {
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.points = local.points;
    this.initialLength = norm(initial);
  }

  abstract respond(pose: Pose, elastic: boolean): void;
  abstract sectionForces(): BeamForces[];

  commit(): void {
    this.local.commit();
  }
}
