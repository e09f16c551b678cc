// A user's algorithm, which is believed in nothing: all that is taken from it is a legal profile.
import { asObject, asSeconds, asText, describe } from "../../../core/document.js";
import { InputError, at, quote } from "../../../core/errors.js";
import type { Instance, InstanceData } from "../../../core/instance.js";
import {
  type Profile,
  type Report,
  type SignalLimits,
  readReports,
  withinLimits,
} from "../../../core/profile.js";
import { parseJson } from "../../../formats/json.js";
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

/** Null declines the instance. */
export type CustomAnswer = readonly Report[] | null | { readonly reports: readonly Report[] | null };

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

const STOPPED = Symbol();
const FAILED = "the custom algorithm failed";

export class Contestant {
  readonly tally = { answered: 0, declined: 0 };
  private readonly seconds: number;
  private program: Program | undefined;
  /** Unless a later question is still open. */
  private lastAnswered: InstanceData | undefined;

  /** Runs `work`, and leaves no process of the algorithm behind. */
  static async during<T>(
    algorithm: CustomAlgorithm,
    options: AnswerOptions,
    work: (contestant: Contestant) => Promise<T>,
  ): Promise<T> {
    const contestant = new Contestant(algorithm, options);
    try {
      const result = await work(contestant);
      await contestant.finish();
      return result;
    } finally {
      await contestant.program?.close();
    }
  }

  private constructor(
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
  async ask(instance: Instance, limits: SignalLimits = {}): Promise<Profile | "declined" | "stopped"> {
    if (this.options.signal?.aborted) return "stopped";
    const data = { ...instance.toJSON(), source: undefined };
    try {
      this.lastAnswered = undefined;
      const answer = await this.inTime(() => this.consult(data, limits));
      if (answer === STOPPED) return "stopped";
      const profile = at("its answer is not legal", () => readAnswer(instance, answer, limits));
      this.lastAnswered = data;
      this.tally[profile ? "answered" : "declined"]++;
      return profile ?? "declined";
    } catch (cause) {
      const fault = cause instanceof InputError ? cause.message : `it threw ${String(cause)}`;
      throw new AlgorithmError(`${FAILED}: ${fault}`, data, { cause });
    }
  }

  /** An answer too many means that we may have rated the wrong one. A mere farewell is not worth losing a run. */
  private async finish(): Promise<void> {
    if (!this.program || !this.lastAnswered) return;
    if (/"reports"|"partition"/.test(await this.program.finish()))
      throw new AlgorithmError(`${FAILED}: it gave more answers than it got instances`, this.lastAnswered);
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

  private async inTime(consult: () => Promise<unknown>): Promise<unknown> {
    const { signal } = this.options;
    const advice = typeof this.algorithm === "function" ? "" : " (does it flush each line?)";
    let release = (): void => undefined;
    const interruption = new Promise((resolve, reject) => {
      const stop = (): void => resolve(STOPPED);
      const timer = setTimeout(
        () =>
          reject(new InputError(`it gave no answer within the answer limit of ${this.seconds} s${advice}`)),
        Math.min(1000 * this.seconds, LONGEST_TIMER),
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

function readAnswer(instance: Instance, answer: unknown, limits: SignalLimits): Profile | null {
  const reports = answer === null || Array.isArray(answer) ? answer : asObject(answer, "the answer").reports;
  if (reports === null) return null;
  const profile = readReports(instance, reports);
  if (withinLimits(profile, limits)) return profile;
  throw new InputError(`the reports break the limits ${JSON.stringify(limits)}`);
}
