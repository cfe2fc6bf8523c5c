/** Counts choices, to find the usual one. The first to be seen wins a tie. */
export class Tally<Choice> {
  private readonly scores = new Map<string, { choice: Choice; score: number }>();

  add(choice: Choice, weight: number = 1): void {
    const key = JSON.stringify(choice);
    this.scores.set(key, { choice, score: (this.scores.get(key)?.score ?? 0) + weight });
  }

  get usual(): Choice | undefined {
    let best: { choice: Choice; score: number } | undefined;
    for (const entry of this.scores.values()) if (!best || entry.score > best.score) best = entry;
    return best?.choice;
  }
}
