import { useEffect } from "react";
import type { Frame } from "../../solver/jobs/documents/index.ts";
import { interpolate } from "../../solver/jobs/drawing/index.ts";
import { getState, setState, useStore } from "./store.ts";

const DURATION_MS = 14_000;
/** The share of the playback that goes by motion rather than by the clock. */
const MOTION_SHARE = 0.6;

const motions = new WeakMap<Frame, number>();

/** The largest movement of any node since the frame before. */
function motionInto(frame: Frame, before: Frame | undefined): number {
  let most = motions.get(frame);
  if (most !== undefined) return most;
  most = 0;
  for (const name of ["ux", "uy", "uz"]) {
    const [now, then] = [frame.fields[name], before?.fields[name]];
    if (now && then)
      for (let node = 0; node < now.length; node++) most = Math.max(most, Math.abs(now[node] - then[node]) || 0);
  }
  motions.set(frame, most);
  return most;
}

/** How far through the playback each frame comes, from 0 to 1. A collapse is brief, but gets time by its motion. */
function playbackShares(frames: readonly Frame[]): number[] {
  let moved = 0;
  const sums = frames.map((frame, index) => (moved += motionInto(frame, frames[index - 1])));
  const [start, end] = [frames[0].time, frames[frames.length - 1].time];
  const weight = moved > 0 ? MOTION_SHARE : 0;
  return frames.map(
    ({ time }, index) => ((1 - weight) * (time - start)) / (end - start || 1) + (weight * sums[index]) / (moved || 1),
  );
}

/** The time to show, within these frames. */
export function useTime(frames: readonly Frame[]): number {
  const time = useStore((state) => state.time);
  return Math.max(frames[0]?.time ?? 0, Math.min(time ?? Infinity, frames.at(-1)?.time ?? 0));
}

export function usePlayback(frames: readonly Frame[]): void {
  const playing = useStore((state) => state.playing);
  useEffect(() => {
    if (!playing || frames.length < 2) return;
    const [times, shares] = [frames.map(({ time }) => time), playbackShares(frames)];
    let share = interpolate(times, shares, getState().time ?? Infinity);
    if (share >= 1 - 1e-9) share = 0;
    let last: number | undefined;
    let request = requestAnimationFrame(function advance(now) {
      share += Math.min(250, now - (last ?? now)) / DURATION_MS;
      last = now;
      setState(share < 1 ? { time: interpolate(shares, times, share) } : { time: undefined, playing: false });
      if (share < 1) request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, frames]);
}
