import type { Axes, Vector } from "../../structure/types.ts";
import { axesByAngles, GLOBAL, toGlobal, ZERO } from "../../structure/vectors.ts";
import type { ModelReader } from "./reader.ts";
import { Named, type Row } from "./row.ts";

/** The coordinate systems that rows name in their CoordSys field. */
export class Systems {
  private readonly systems = new Named<{ origin: Vector; axes: Axes; cylindrical: boolean }>();

  constructor(private readonly reader: ModelReader) {
    this.systems.set("GLOBAL", { origin: ZERO, axes: GLOBAL, cylindrical: false });
    for (const row of reader.index("COORDINATE SYSTEMS", "Name").all()) {
      this.systems.set(row.text("Name"), {
        origin: toGlobal(GLOBAL, row.numbers("X Y Z", reader.units.length)),
        axes: axesByAngles(row.numbers("AboutZ AboutY AboutX")),
        cylindrical: row.choice("Type", ["Cartesian", "Cylindrical", "General"]) === "Cylindrical",
      });
    }
  }

  of(row: Row): { origin: Vector; axes: Axes; cylindrical: boolean } {
    return row.optional("CoordSys") ? row.find("CoordSys", this.systems) : this.systems.all()[0];
  }

  /** The axes of a row's components. A row that names no system uses `blank`. */
  axes(row: Row, local: Axes, blank: Axes = GLOBAL): Axes {
    const name = row.word("CoordSys");
    if (name === "") return blank;
    if (name === "local" || name === "joint local") return local;
    const { axes, cylindrical } = this.of(row);
    if (cylindrical)
      this.reader.unsupported(
        row,
        "directions in a cylindrical system are not supported",
        row.text("CoordSys"),
        "Taken as Cartesian",
      );
    return axes;
  }
}
