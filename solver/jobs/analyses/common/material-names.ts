import type { Detail } from "../../../../parsers/text/diagnostics.ts";
import { nearestName } from "../../../../parsers/text/suggest.ts";

/** The names that GmSAFIR and GiD write. SAFIR may have more. */
const NAMES: readonly string[] = `
  STEELEC3EN STEELEC2EN STEELEC3 STEELEC2 STEELEC3DC PSTEELA16 STEC3PROBA GALVASTEEL STEELSL STEEL_WPB USER_STEEL
  STEELEC32D STEELEC3PS STEELEC23D STEELEC33D SILCONC_EN CALCONC_EN SILCONC_PR CALCONC_PR SILCON_ETC CALCON_ETC
  CONCEN2020 LWCONC_EN SILCO_COLD CALCO_COLD USER_CONC SICOPRBWE CACOPRBWE SILCONETCL CALCONETCL SILCOETC2D CALCOETC2D
  SILCOETC3D CALCOETC3D LWCONC2D SILCONC2D CALCONC2D INSULATION SFRM_PROBA C_GYPSUM X_GYPSUM WOODEC5 WOOD2020 WOODPRBWE
  WOODECPF GENERIC ELASTIC USER_ELAS BILIN RAMBOSGOOD USER-DEFINED`
  .trim()
  .split(/\s+/);
const FAMILIES = /^(USER\d+|SLS1\.\d{4}|AL\d{4}\w+|(SIL|CAL)HSC[123](_EN|ETC))$/;

/** What `check` makes of a material that we do not have: SAFIR's own, a slip for one of those, or unknown. */
export function slipIn(name: string): Detail {
  if (NAMES.includes(name) || FAMILIES.test(name)) return { severity: "note" };
  const meant = nearestName(name, NAMES);
  if (meant) return { severity: "error", mend: `Did you mean "${meant}"?` };
  return { severity: "warning", mend: "Check the name: it is not one that SAFIR's preprocessors write" };
}
