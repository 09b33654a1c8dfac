// AssemblyScript. The law of carbon steel, EN 1993-1-2 §3.2.2, for two fibres at a time.
// `SteelLaw` and `PlasticLaw.respond` are the reference, and a test holds this to them.
// `frame/fibres/steel-fibres.ts` lays out the memory: each row below is one number of both fibres.

const ROW: usize = 16;
// Rows 0 to 11 are those of `packEllipse`.
const FREE_STRAIN: usize = 12;
const AREA: usize = 13;
const LEVERS: usize = 14;
const CONSTANTS: usize = 18;
const STATE: usize = 3;

function row(at: usize, index: usize): v128 {
  return v128.load(at + index * ROW);
}
function all(value: f64): v128 {
  return f64x2.splat(value);
}
function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
function where(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/** Adds to one of the sums at the start of the memory. */
function sum(index: usize, value: v128): void {
  v128.store(index * ROW, add(v128.load(index * ROW), value));
}

/**
 * Updates the state in place, and sums what plastic strain takes from the linear section: in rows 0 to 4 the forces,
 * and then the upper triangle of the tangent, row by row. Returns 1 if a fibre has plastic strain, plus 2 if one is on
 * its falling branch or past it.
 */
export function steel(
  constants: usize,
  state: usize,
  pairs: i32,
  inSpace: bool,
  mayFlow: bool,
  e0: f64,
  e1: f64,
  e2: f64,
  e3: f64,
  e4: f64,
  yieldStrain: f64,
  fall: f64,
  leastSlope: f64,
): i32 {
  const zero = all(0);
  for (let index: usize = 0; index < 20; index++) v128.store(index * ROW, zero);
  let outcome = 0;
  for (let pair = 0; pair < pairs; pair++, constants += CONSTANTS * ROW, state += STATE * ROW) {
    const a = row(constants, LEVERS);
    let strain = add(all(e0), mul(a, all(e1)));
    if (inSpace) {
      strain = add(strain, mul(row(constants, LEVERS + 1), all(e2)));
      strain = add(strain, mul(row(constants, LEVERS + 2), all(e3)));
      strain = add(strain, mul(row(constants, LEVERS + 3), all(e4)));
    }
    const modulus = row(constants, 0);
    let plastic = row(state, 0);
    const elastic = sub(sub(strain, row(constants, FREE_STRAIN)), plastic);
    const pulled = f64x2.ge(elastic, zero);
    const size = f64x2.abs(elastic);
    const along = add(size, where(pulled, row(state, 1), row(state, 2)));
    const factor = where(pulled, row(constants, 8), row(constants, 9));
    const beyond = f64x2.gt(along, mul(factor, row(constants, 2)));
    let softer = zero;

    if (mayFlow && v128.any_true(beyond)) {
      const trial = mul(size, modulus);
      const toPlateau = sub(all(yieldStrain), mul(along, where(pulled, row(constants, 10), row(constants, 11))));
      const bOverA = row(constants, 4);
      const onEllipse = v128.and(f64x2.gt(toPlateau, zero), f64x2.gt(bOverA, zero));
      const root = add(f64x2.sqrt(f64x2.abs(sub(row(constants, 3), mul(toPlateau, toPlateau)))), all(1e-150));
      let most = mul(factor, add(row(constants, 5), mul(bOverA, root)));
      const slope = v128.and(onEllipse, f64x2.div(mul(bOverA, toPlateau), root));
      let falling = zero;
      if (!i64x2.all_true(onEllipse)) {
        const share = f64x2.div(sub(add(row(constants, 7), all(fall)), along), all(fall));
        const left = f64x2.pmin(all(1), f64x2.pmax(zero, share));
        most = where(onEllipse, most, mul(mul(factor, row(constants, 6)), left));
        falling = v128.andnot(f64x2.lt(left, all(1)), onEllipse);
      }
      const flows = v128.and(beyond, f64x2.lt(most, trial));
      if (v128.any_true(flows)) outcome |= v128.any_true(v128.and(flows, falling)) ? 3 : 1;
      const flow = v128.and(flows, mul(sub(trial, most), row(constants, 1)));
      softer = v128.and(flows, sub(f64x2.pmax(slope, mul(all(leastSlope), modulus)), modulus));
      plastic = add(plastic, where(pulled, flow, f64x2.neg(flow)));
      v128.store(state, plastic);
      v128.store(state + ROW, add(row(state, 1), v128.and(pulled, flow)));
      v128.store(state + 2 * ROW, add(row(state, 2), v128.andnot(flow, pulled)));
    } else if (!v128.any_true(plastic)) continue;

    const area = row(constants, AREA);
    const force = f64x2.neg(mul(mul(modulus, plastic), area));
    const s = mul(softer, area);
    const sa = mul(s, a);
    sum(0, force);
    sum(1, mul(force, a));
    sum(5, s);
    sum(6, sa);
    sum(10, mul(sa, a));
    if (!inSpace) continue;
    const b = row(constants, LEVERS + 1);
    const c = row(constants, LEVERS + 2);
    const d = row(constants, LEVERS + 3);
    sum(2, mul(force, b));
    sum(3, mul(force, c));
    sum(4, mul(force, d));
    if (!v128.any_true(softer)) continue;
    const sb = mul(s, b);
    const sc = mul(s, c);
    const sd = mul(s, d);
    sum(7, sb);
    sum(8, sc);
    sum(9, sd);
    sum(11, mul(sa, b));
    sum(12, mul(sa, c));
    sum(13, mul(sa, d));
    sum(14, mul(sb, b));
    sum(15, mul(sb, c));
    sum(16, mul(sb, d));
    sum(17, mul(sc, c));
    sum(18, mul(sc, d));
    sum(19, mul(sd, d));
  }
  return outcome;
}
