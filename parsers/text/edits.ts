/** A change to one line of a file. It gives the lines that stand in its place. */
export interface Edit {
  line: number;
  rewrite(text: string): string[];
}

/** A word of a free-format line, or its comment. */
export const WORD = /!.*|"([^"]+)"|'([^']+)'|[^\s,!]+/g;

function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).filter((word) => !word.startsWith("!"));
}

/** Changes the words of a line, and keeps its blanks and its comment. Words that are left over are removed. */
export function editWords(line: number, change: (words: string[]) => readonly (string | number)[]): Edit {
  return {
    line,
    rewrite(text) {
      const words = change(wordsOf(text));
      let index = 0;
      const replaced = text.replace(new RegExp(`([\\s,]*)(${WORD.source})`, "g"), (whole, gap, word) => {
        if (word.startsWith("!")) return whole;
        return index < words.length ? `${gap}${words[index++]}` : "";
      });
      const added = words.slice(index).map((word) => ` ${word}`);
      return [replaced.replace(/\s*(!.*)?$/, (end) => added.join("") + end)];
    },
  };
}

/** The keyword is word 0. */
export function setWord(line: number, index: number, value: string | number): Edit {
  return editWords(line, (words) => words.with(index, String(value)));
}

export const dropLine = (line: number): Edit => ({ line, rewrite: () => [] });

export const insertBefore = (line: number, added: string): Edit => ({ line, rewrite: (text) => [added, text] });
