// A user's algorithm, as a function or a program, and the asking of it.
import { asObject, asSeconds, asText, describe } from "../../../core/document.js";
import { InputError, at, quote } from "../../../core/errors.js";
import type { Instance, InstanceData } from "../../../core/instance.js";
import type { SignalLimits } from "../../../core/profile.js";
import { parseJson } from "../../../formats/json.js";
import { stopwatch } from "../stopwatch.js";
import { type Answer, type CustomAnswer, isSameAnswer, readAnswer } from "./answer.js";
import { Program } from "./program.js";

export const DEFAULT_ANSWER_LIMIT = 10;
const LONGEST_TIMER = 2 ** 31 - 1;

/** With nothing left to a default. A number is an integer below 2^53, or text such as "1/3". */
export interface SpeltOutInstance extends InstanceData {
  readonly bidders: readonly string[];
  readonly prior: readonly (number | string)[];
  readonly values: readonly (readonly (number | string)[])[];
  readonly mediators: readonly {
    readonly name: string;
    readonly partition: readonly (readonly string[])[];
  }[];
}

/** A function, or a shell command that reads an instance from each line and writes an answer on one. */
export type CustomAlgorithm =
  | ((instance: SpeltOutInstance, limits: SignalLimits) => CustomAnswer | Promise<CustomAnswer>)
  | { readonly command: string };

export interface AnswerOptions {
  /** In seconds, for each answer of a custom algorithm. A later answer is an error. Default 10. */
  readonly answerLimit?: number;
  readonly signal?: AbortSignal;
}

/** A custom algorithm crashed, hung, or gave an answer that is not a legal profile. */
export class AlgorithmError extends InputError {
  constructor(
    message: string,
    /** The one that it was given. */
    readonly instance: InstanceData,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export type CustomName = "custom" | `custom-${number}`;

export interface Consistency {
  /**
   * The custom algorithms that answered one instance in two ways, if any did. Their figures are those of
   * single draws; only an answer with a lottery is rated by its expected revenue.
   */
  readonly inconsistent?: readonly CustomName[];
}

export interface Exchange {
  readonly instance: Instance;
  readonly limits: SignalLimits;
  readonly answer: Answer;
  readonly seconds: number;
}

const STOPPED = Symbol();
/** A fair coin escapes so many repeats of its questions once in a million runs. */
const REPEATS = { most: 20, instances: 4, totalSeconds: 2, slowestAnswerSeconds: 5 };

export class Contestant {
  readonly tally = { answered: 0, declined: 0 };
  private readonly seconds: number;
  private program: Program | undefined;
  /** Unless a later question is still open. */
  private lastAnswered: InstanceData | undefined;
  /** The ones to repeat, the latest first. */
  private samples: readonly Exchange[] = [];

  /** Runs `work`, and leaves no process of the algorithms behind. */
  static async during<T>(
    algorithms: readonly CustomAlgorithm[],
    options: AnswerOptions,
    work: (contestants: readonly Contestant[]) => Promise<T>,
  ): Promise<T> {
    const contestants = algorithms.map((algorithm, index) => {
      const name: CustomName = index === 0 ? "custom" : `custom-${index + 1}`;
      const failed = `the ${algorithms.length > 1 ? `algorithm "${name}"` : "custom algorithm"} failed`;
      return new Contestant(name, failed, algorithm, options);
    });
    try {
      const result = await work(contestants);
      await Promise.all(contestants.map((contestant) => contestant.finish()));
      return result;
    } finally {
      await Promise.all(contestants.map(({ program }) => program?.close()));
    }
  }

  private constructor(
    readonly name: CustomName,
    private readonly failed: string,
    private readonly algorithm: CustomAlgorithm,
    private readonly options: AnswerOptions,
  ) {
    this.seconds = asSeconds(options.answerLimit ?? DEFAULT_ANSWER_LIMIT, "answerLimit");
    if (typeof algorithm === "function") return;
    if (typeof algorithm !== "object")
      throw new InputError(`the algorithm must be a function or {command}, not ${describe(algorithm)}`);
    const command = asText(asObject(algorithm, "the algorithm", ["command"]).command, "the command");
    if (command.trim() === "") throw new InputError("the command is empty");
  }

  /** Rejects with an AlgorithmError. */
  async ask(instance: Instance, limits: SignalLimits): Promise<Exchange | "declined" | "stopped"> {
    const elapsed = stopwatch();
    const answer = await this.answer(instance, limits, this.seconds);
    if (answer === STOPPED) return "stopped";
    this.tally[answer ? "answered" : "declined"]++;
    if (!answer) return "declined";
    const exchange = { instance, limits, answer, seconds: elapsed() };
    this.keepToRepeat(exchange);
    return exchange;
  }

  keepToRepeat(exchange: Exchange): void {
    if (exchange.seconds <= REPEATS.slowestAnswerSeconds)
      this.samples = [exchange, ...this.samples].slice(0, REPEATS.instances);
  }

  /** Repeats a few questions. A failure only ends the test, as a program may expect no more questions. */
  async contradictsItself(): Promise<boolean> {
    const elapsed = stopwatch();
    for (let repeat = 0; repeat < REPEATS.most && elapsed() < REPEATS.totalSeconds; repeat++) {
      if (this.samples.length === 0 || this.program?.hasSurplus()) break;
      const { instance, limits, answer, seconds } = this.samples[repeat % this.samples.length];
      const patience = Math.min(this.seconds, REPEATS.totalSeconds + 2 * seconds);
      const again = await this.answer(instance, limits, patience).catch((): typeof STOPPED => STOPPED);
      if (again === STOPPED) break;
      if (!isSameAnswer(answer, again)) return true;
    }
    return false;
  }

  private async answer(
    instance: Instance,
    limits: SignalLimits,
    seconds: number,
  ): Promise<Answer | null | typeof STOPPED> {
    if (this.options.signal?.aborted) return STOPPED;
    const data = { ...instance.toJSON(), source: undefined };
    try {
      this.lastAnswered = undefined;
      const reply = await this.inTime(seconds, () => this.consult(data, limits));
      if (reply === STOPPED) return STOPPED;
      const answer = at("its answer is not legal", () => readAnswer(instance, reply, limits));
      this.lastAnswered = data;
      return answer;
    } catch (cause) {
      const fault = cause instanceof InputError ? cause.message : `it threw ${String(cause)}`;
      throw new AlgorithmError(`${this.failed}: ${fault}`, data, { cause });
    }
  }

  /** An answer too many means that we may have rated the wrong one. A mere farewell is not worth losing a run. */
  private async finish(): Promise<void> {
    if (!this.program || !this.lastAnswered) return;
    if (/"reports"|"partition"/.test(await this.program.finish()))
      throw new AlgorithmError(
        `${this.failed}: it gave more answers than it got instances`,
        this.lastAnswered,
      );
  }

  private async consult(data: InstanceData, limits: SignalLimits): Promise<unknown> {
    const { algorithm } = this;
    // A function gets copies, so that it cannot change the question.
    if (typeof algorithm === "function")
      return algorithm(JSON.parse(JSON.stringify(data)) as SpeltOutInstance, { ...limits });
    this.program ??= new Program(algorithm.command);
    // In ASCII, the question reads the same whatever encoding the program assumes.
    const question = JSON.stringify({ ...data, ...limits }).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const line = await this.program.ask(question);
    return at(`it wrote ${quote(line)}, which is not a line of JSON (notes belong on standard error)`, () =>
      parseJson(line),
    );
  }

  private async inTime(seconds: number, consult: () => Promise<unknown>): Promise<unknown> {
    const { signal } = this.options;
    const advice = typeof this.algorithm === "function" ? "" : " (does it flush each line?)";
    let release = (): void => undefined;
    const interruption = new Promise((resolve, reject) => {
      const stop = (): void => resolve(STOPPED);
      const timer = setTimeout(
        () => reject(new InputError(`it gave no answer within the answer limit of ${seconds} s${advice}`)),
        Math.min(1000 * seconds, LONGEST_TIMER),
      );
      signal?.addEventListener("abort", stop);
      release = () => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", stop);
      };
    });
    return Promise.race([consult(), interruption]).finally(release);
  }
}

/** Call it after the last real question. */
export async function checkConsistency(contestants: readonly Contestant[]): Promise<Consistency> {
  const inconsistent: CustomName[] = [];
  for (const contestant of contestants)
    if (await contestant.contradictsItself()) inconsistent.push(contestant.name);
  return inconsistent.length > 0 ? { inconsistent } : {};
}
