import { fuzzCasts, fuzzFormats, fuzzFunctions, fuzzOperators } from "./builtins.ts";
import { Dice } from "./dice.ts";
import { fuzzLargeValues } from "./large.ts";
import { fuzzQueries } from "./queries.ts";
import { fuzzSplitter, fuzzStatements } from "./statements.ts";
import { type Observer, Trial } from "./trial.ts";
import { fuzzBinaryInput, fuzzProtocol, fuzzTextInput } from "./wire.ts";

export interface Target {
  readonly name: string;
  /** How many rounds it gets in each turn through the targets. */
  readonly share: number;
  run(trial: Trial): Promise<void>;
}

export const TARGETS: readonly Target[] = [
  { name: "functions", share: 6, run: fuzzFunctions },
  { name: "operators", share: 1, run: fuzzOperators },
  { name: "casts", share: 1, run: fuzzCasts },
  { name: "formats", share: 1, run: fuzzFormats },
  { name: "text", share: 1, run: fuzzTextInput },
  { name: "binary", share: 1, run: fuzzBinaryInput },
  { name: "large", share: 1, run: fuzzLargeValues },
  { name: "protocol", share: 1, run: fuzzProtocol },
  { name: "splitter", share: 1, run: fuzzSplitter },
  { name: "queries", share: 2, run: fuzzQueries },
  { name: "statements", share: 16, run: fuzzStatements },
];

export interface Round {
  readonly target: Target;
  readonly seed: number;
  readonly size: number;
  /** Whether the server logs the stacks of its faults. */
  readonly logFaults: boolean;
}

export function targetOfSeed(seed: number, only: string | undefined): Target {
  const chosen = TARGETS.filter(({ name }) => only === undefined || name === only);
  const turn = chosen.flatMap((target) => Array.from({ length: target.share }, () => target));
  return turn[seed % turn.length];
}

/** A round has a server of its own, and its seed decides all that it sends. */
export async function runRound({ target, seed, size, logFaults }: Round, observer: Observer): Promise<void> {
  const trial = new Trial(new Dice(seed), size, observer, logFaults);
  try {
    await target.run(trial);
  } finally {
    await trial.close();
  }
}
