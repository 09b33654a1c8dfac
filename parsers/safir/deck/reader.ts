import type { Source } from "../../text/diagnostics.ts";
import { setWord } from "../../text/edits.ts";
import type { Card, Layout } from "./card.ts";
import { Block } from "./grammar.ts";
import { KEYWORD_GROUPS } from "./keywords.ts";
import type { GenerationCommand } from "./schema.ts";

/** `{ [key]: value }`, or nothing when there is no value: optional lines leave no key behind. */
export function optional<K extends string, V>(key: K, value: V | undefined): { [P in K]?: V } {
  return (value === undefined ? {} : { [key]: value }) as { [P in K]?: V };
}

/** Cards looked up by keyword. Each is handed out once, so that those nobody asked for can be reported. */
export class CardSet {
  constructor(
    private cards: readonly Card[],
    private readonly source: Source,
    /** Where to point when a card is missing. */
    private readonly line: number,
    /** In a file that is cut short, what is missing has been reported already. */
    private readonly cutShort = false,
  ) {}

  takeAll(...keywords: string[]): Card[] {
    const found = this.cards.filter((card) => keywords.includes(card.keyword ?? ""));
    this.cards = this.cards.filter((card) => !keywords.includes(card.keyword ?? ""));
    return found;
  }

  /** The one card with any of these keywords. */
  take(...keywords: string[]): Card | undefined {
    const [first, second] = this.takeAll(...keywords);
    if (second)
      this.source.error(second.line, `${second.keyword} repeats or contradicts ${first.keyword} on line ${first.line}`);
    if (first?.keyword) this.source.mark(first.keyword, first.line);
    return first;
  }

  require(...keywords: string[]): Card {
    return this.take(...keywords) ?? this.source.fail(this.line, `the deck has no ${keywords.join(" or ")} line`);
  }

  /** As `require`, for a line that the rest of the deck can be read without. */
  expect(...keywords: string[]): Card | undefined {
    const card = this.take(...keywords);
    if (!card && !this.cutShort) this.source.error(this.line, `the deck has no ${keywords.join(" or ")} line`);
    return card;
  }

  count(keyword: string): number {
    return this.expect(keyword)?.read((card) => card.integer("the count")) ?? Number.NaN;
  }

  optionalCount(keyword: string): number | undefined {
    return this.take(keyword)?.read((card) => card.integer("the count"));
  }

  optionalReal(keyword: string): number | undefined {
    return this.take(keyword)?.read((card) => card.real("the value"));
  }

  reportLeftovers(where: string): void {
    for (const card of this.cards) this.source.error(card.line, `${card.keyword} does not belong in ${where}`);
  }
}

/** What the readers of the three kinds of deck share: the syntax tree, and what has been taken from it. */
export class DeckReader {
  readonly source: Source;
  readonly settings: CardSet;
  readonly generators: GenerationCommand[] = [];
  /** A block is missing, so counts and references cannot be judged. */
  incomplete: boolean;
  private readonly taken = new Set<string>();

  constructor(
    private readonly tree: Block,
    firstLine: number,
    readonly lastLine: number,
    private readonly cutShort: boolean,
  ) {
    this.source = tree.source;
    this.settings = new CardSet(tree.cards("setting"), tree.source, firstLine, cutShort);
    this.incomplete = cutShort;
  }

  blocks(rule: string): Block[] {
    this.taken.add(rule);
    return this.tree.blocks(rule);
  }

  block(rule: string): Block | undefined {
    const [first, second] = this.blocks(rule);
    if (second)
      second.opening.fail(`a second ${second.opening.keyword} block; the first is on line ${first.opening.line}`);
    if (first?.opening.keyword) this.source.mark(first.opening.keyword, first.opening.line);
    return first;
  }

  requireBlock(rule: string, keyword: string): Block {
    const block = this.block(rule);
    if (block) return block;
    if (!this.cutShort) this.source.error(this.lastLine, `the deck has no ${keyword} block. Is it cut short?`);
    if (rule === "counts") this.source.throwIfErrors();
    this.incomplete = true;
    return Block.empty(this.source);
  }

  /** One record a card. Generation commands among them are set aside with their position. */
  records<T>(
    cards: readonly Card[] | undefined,
    list: GenerationCommand["list"],
    read: (card: Card) => T,
    { group, layoutOf }: { group?: number; layoutOf?(card: Card): Layout } = {},
  ): T[] {
    const records: T[] = [];
    for (const card of cards ?? []) {
      if (card.keyword && KEYWORD_GROUPS.generator.includes(card.keyword)) {
        const fields = card.rest();
        const command = { list, ...optional("group", group), after: records.length, keyword: card.keyword, fields };
        this.generators.push(this.source.mark(command, card.line));
      } else records.push(card.read(read, layoutOf?.(card)));
    }
    return records;
  }

  /** Compares a count that the deck declares with what it lists. */
  expectCount(
    keyword: string,
    declared: number,
    listed: number,
    what: string,
    { position = 1, trusted = true } = {},
  ): void {
    if (declared === listed || Number.isNaN(declared) || this.incomplete) return;
    // A count that is too high may mean that lines were lost.
    const edits =
      trusted && listed > declared ? this.source.editAt(keyword, (line) => setWord(line, position, listed)) : [];
    this.source.error(keyword, `${keyword} declares ${declared} ${what}, but the deck lists ${listed}`, { edits });
  }

  reportLeftovers(where: string): void {
    this.settings.reportLeftovers(where);
    for (const rule of this.tree.rules.filter((name) => !this.taken.has(name))) {
      const { line, keyword } = this.tree.blocks(rule)[0].opening;
      this.source.error(line, `${keyword} does not belong in ${where}`);
    }
  }
}
