import { useMemo } from "react";
import type { Frame } from "../../solver/jobs/documents/index.ts";
import { THEMES } from "../draw/colours.ts";
import type { Look } from "../draw/scene.ts";
import { useTime } from "../state/playback.ts";
import { useStore } from "../state/store.ts";

export const NO_FRAMES: readonly Frame[] = [];

/** The user's present choices, for drawing these frames. */
export function useLook(frames: readonly Frame[]): Look {
  const time = useTime(frames);
  const settings = useStore((state) => state.settings);
  const picked = useStore((state) => state.picked);
  const theme = useStore(({ dark }) => THEMES[dark ? "dark" : "light"]);
  return useMemo(() => ({ frames, time, settings, theme, picked }), [frames, time, settings, theme, picked]);
}
