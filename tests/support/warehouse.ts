import { warehouseDecks } from "../../fixtures/warehouse/decks.ts";

/** The example warehouse's decks, by name, ending at this time. */
export function warehouseUntil(seconds) {
  const decks = Object.fromEntries(warehouseDecks());
  for (const { time } of Object.values(decks)) if (time) time[0].until = seconds;
  return decks;
}
