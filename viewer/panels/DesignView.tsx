import { type JSX, useMemo, useState } from "react";
import type { Overview } from "../../solver/jobs/convert/index.ts";
import { nameOf } from "../../solver/jobs/documents/index.ts";
import type { Camera } from "../draw/camera.ts";
import { NO_FRAMES, useLook } from "../scenes/use-look.ts";
import { bare } from "../state/open.ts";
import type { Entry } from "../state/store.ts";
import { useTask } from "../state/use-task.ts";
import { DesignScene, SAP_FORCES } from "../structure/design-scene.ts";
import { inWorker } from "../worker/client.ts";
import { Controls } from "./Controls.tsx";
import { Problems, Warnings } from "./Messages.tsx";
import { Pick } from "./Pick.tsx";
import { Stage } from "./Stage.tsx";

const [MODEL, DEFORMED] = ["Model only", "Deformed shape"];

function Solved({ name, overview }: { name: string; overview: Overview }): JSX.Element {
  const scene = useMemo(() => new DesignScene(overview), [overview]);
  const all = overview.results?.sets ?? [];
  const cases = [...new Set(all.map(({ outputCase }) => outputCase))];
  const [chosen, setChosen] = useState(cases[0]);
  const [shown, setShown] = useState(cases.length > 0 ? "M3" : MODEL);
  const [camera, setCamera] = useState<Camera>();
  const look = { ...useLook(NO_FRAMES), picked: undefined };
  const sets = all.filter(({ outputCase }) => outputCase === chosen);
  // An envelope's largest displacements do not occur together, so it has no shape.
  const deformed = shown === DEFORMED && sets.length === 1 ? scene.deformed(look, sets[0]) : undefined;
  const isForce = SAP_FORCES.includes(shown);
  const drawing = deformed?.drawing ?? (isForce ? scene.forces(look, sets, shown) : scene.draw(look));
  const caption = deformed
    ? `${chosen}, displacements × ${deformed.factor}`
    : isForce
      ? `${chosen}, ${shown}${sets.length > 1 ? ", envelope" : ""}`
      : `${overview.joints.length} joints, ${overview.frames.length} frames`;
  return (
    <div className="panel">
      <div className="column">
        <Stage
          scene={scene}
          drawing={drawing}
          theme={look.theme}
          name={name}
          caption={caption}
          camera={camera}
          onCamera={setCamera}
        />
      </div>
      <aside>
        {cases.length > 0 && (
          <section>
            <h2>Linear analysis by fireframe</h2>
            <Pick label="Case" value={chosen} options={cases} onChange={setChosen} />
            <Pick
              label="Show"
              value={shown}
              options={[MODEL, ...(sets.length === 1 ? [DEFORMED] : []), ...SAP_FORCES]}
              onChange={setShown}
            />
          </section>
        )}
        <Warnings warnings={overview.warnings} />
        <Controls scene={scene} frames={NO_FRAMES} />
      </aside>
    </div>
  );
}

/** A SAP2000 model, solved as it is opened. */
export function DesignView({ entry }: { entry: Entry }): JSX.Element {
  const start = useMemo(
    () => (signal: AbortSignal) => inWorker("overview", { file: bare(entry) }, { signal }),
    [entry],
  );
  const { result, problems } = useTask(start);
  if (result) return <Solved name={nameOf(entry.path)} overview={result} />;
  return <div className="page">{problems ? <Problems problems={problems} /> : <p className="muted">Solving…</p>}</div>;
}
