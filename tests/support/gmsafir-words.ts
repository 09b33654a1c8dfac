import { isDeepStrictEqual } from "node:util";
import { InputError, Source } from "../../parsers/text/diagnostics.ts";
import { projectDeck } from "../../solver/jobs/convert/gmsafir/project-deck.ts";
import { firstOf } from "./bytes.ts";

/** The deck of the project m.g4s, unless it is refused, and every message as "file:line: message". */
export function outcomeOf(files) {
  const source = new Source("m.g4s");
  const said = () =>
    source.findings.flatMap(({ diagnostic, lines }) =>
      [...lines].map((line) => `m.g4s:${line}: ${diagnostic.message}`),
    );
  try {
    return { deck: projectDeck(firstOf(files), source).deck, messages: said() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { messages: [...said(), ...error.message.split("\n")] };
  }
}

/** Values of free text that cannot reach the deck. A function's file is among them only while nothing needs it. */
function isFreeText(lines, at, place, { analysis }) {
  const inValue = place >= lines[at].trim().split(/\s+/).indexOf(":");
  const isSpare = !lines[at - 1]?.includes("User-defined") || (analysis === "torsion" && !lines[at].includes("Block"));
  const isLabel = /^(Title\d|Name of the input File|Material Group Name) :/.test(lines[at]);
  return inValue && (isLabel || (/^\s*File for/.test(lines[at]) && isSpare));
}

/** In a mesh, what stands after its last section is a comment. */
const isComment = (lines, at) => lines[at].startsWith("#") || (lines[at] === "" && lines[at - 1] === "$EndElements");

/** These lines are named by others, or frame them, so a refusal may well name another line. */
const isFraming = (line) => /Definition :|^\}$|^Problem Type/.test(line);

/**
 * Puts `word` before the word at `place` of a line, or without one removes that word.
 * Says what is wrong if that neither changes the deck nor brings a new message on the line.
 */
export function silenceAfter(files, name, before, at, place, word) {
  const lines = files[name].split("\n");
  const words = lines[at].split(/\s+/).filter(Boolean);
  const edited = (word ? words.toSpliced(place, 0, word) : words.toSpliced(place, 1)).join(" ");
  if (isComment(lines, at) || isFreeText(lines, at, place, before.deck)) return undefined;
  // A release's key without its last word is that of earlier versions of GmSAFIR.
  if (!word && (place >= words.length || words[place] === "Stiffness[,Fu]")) return undefined;
  const { deck, messages } = outcomeOf({ ...files, [name]: lines.with(at, edited).join("\n") });
  if (messages.some((each) => each.startsWith(`${name}:${at + 1}:`) && !before.messages.includes(each)))
    return undefined;
  if (deck ? !isDeepStrictEqual(deck, before.deck) : edited === "" || isFraming(lines[at])) return undefined;
  return `${name}:${at + 1}: "${edited}" gives ${deck ? "the same deck" : messages.join("; ")}`;
}
