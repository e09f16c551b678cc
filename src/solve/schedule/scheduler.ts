// Methods take turns, each for its share of the work. Work is counted and not timed, so a run that ends by
// itself takes the same course on every machine and on any number of threads.
import { Rejection } from "../../core/rejection.js";
import type { SingleEngine } from "../engine.js";
import type { CheckedLedger } from "../run/ledger.js";
import { ProofTooLarge } from "../run/proof-size.js";
import { Account, type Entrant, type Forecast } from "./account.js";
import { shareOut } from "./shares.js";
import { TUNING } from "./tuning.js";

/** Of the method that is expected to complete its proof first. */
export interface Outlook {
  readonly engine: SingleEngine;
  readonly work: number;
  readonly workLeft: number;
}

export interface Warning {
  readonly code: "DSP_REJECTED_PROOF" | "DSP_PROOF_TOO_LARGE";
  readonly message: string;
}

export class Scheduler {
  readonly accounts: readonly Account[];
  private holder: Account | undefined;

  constructor(
    entrants: readonly Entrant[],
    private readonly ledger: CheckedLedger,
    private readonly warn: (warning: Warning) => void,
  ) {
    this.accounts = entrants.map((entrant) => new Account(entrant));
  }

  get work(): number {
    return this.accounts.reduce((sum, { work }) => sum + work, 0);
  }

  /** Undefined if no method is on its way to a proof. */
  get outlook(): Outlook | undefined {
    let best: Outlook | undefined;
    for (const account of this.accounts.filter(({ isLive }) => isLive)) {
      const { workLeft } = this.forecast(account);
      if (workLeft < (best?.workLeft ?? Infinity))
        best = { engine: account.entrant.engine, work: account.work, workLeft };
    }
    return best;
  }

  /** Whether a run without a time limit should be given up. */
  isHopeless(patience: number = TUNING.patience): boolean {
    const { work } = this;
    const mayFinish = this.accounts.some((account) => account.isLive && account.mayFinish);
    if (work < (mayFinish ? patience : Math.min(patience, TUNING.loosePatience))) return false;
    const near = TUNING.reach * work;
    return (this.outlook?.workLeft ?? Infinity) > (mayFinish ? Math.max(near, TUNING.horizon) : near);
  }

  /** The method that first earns its next step, while all earn work at the rates of their shares. */
  next(): Account | undefined {
    const live = this.accounts.filter(({ isLive }) => isLive);
    if (live.length <= 1) return live[0];
    const shares = shareOut(
      live.map((account) => ({
        ...this.forecast(account),
        role: account.entrant.role,
        mayFinish: account.mayFinish,
        isHolder: account === this.holder,
      })),
      this.work,
    );
    const waits = live.map(({ debt, price }, index) => Math.max(0, debt + price) / shares[index]);
    const shortest = Math.min(...waits);
    live.forEach((account, index) => (account.debt -= shortest * shares[index]));
    return live[waits.indexOf(shortest)];
  }

  async giveTurn(account: Account): Promise<void> {
    const { ledger } = this;
    const { method, meter } = account.entrant;
    const counted = (): number => meter.work + ledger.work;
    const [before, announced] = [counted(), method.nextWork ?? 0];
    await this.onBehalfOf(account, async () => {
      do {
        ledger.report(TUNING.leastStepWork);
        await method.step();
      } while (
        counted() < before + TUNING.turnWork &&
        !(method.isDone || method.nextWork || ledger.isSettled || ledger.shouldStop())
      );
    });
    account.addWork(counted() - before, announced);
  }

  async close(): Promise<void> {
    // A method whose relaxation is solved gets no more turns, but may still hold a solver's memory.
    for (const account of this.accounts.filter((own) => !own.isRetired && !own.entrant.method.isDone))
      await this.onBehalfOf(account, async () => account.entrant.method.close?.());
  }

  private async onBehalfOf(account: Account, act: () => Promise<void>): Promise<void> {
    const { ledger } = this;
    const { engine, role } = account.entrant;
    const [{ value }, { bound }, start] = [ledger.best, ledger.proved, performance.now()];
    ledger.author = engine;
    try {
      await act();
    } catch (error) {
      // One method's fault must not cost the run what it has, or what the others can do.
      this.warn(warningFor(engine, error));
      account.isRetired = true;
    }
    account.seconds += (performance.now() - start) / 1000;
    account.revenueGain += ledger.best.value - value;
    account.boundGain += bound - ledger.proved.bound;
    if (role === "heuristic" && ledger.best.value > value) this.holder = account;
  }

  private forecast(account: Account): Forecast {
    const { proved, enough, isSettled } = this.ledger;
    if (isSettled) return { workLeft: account.mayFinish ? 0 : Infinity, gain: 0 };
    return account.forecast({ bound: proved.bound, enough, work: this.work });
  }
}

/** Throws any other error again. */
function warningFor(engine: SingleEngine, error: unknown): Warning {
  if (error instanceof Rejection) {
    const message = `the checker refused a proof of the engine "${engine}", which was stopped: ${error.message}`;
    return {
      code: "DSP_REJECTED_PROOF",
      message: `${message}. This is a fault in dsp-exact; the answer is still valid`,
    };
  }
  if (error instanceof ProofTooLarge)
    return { code: "DSP_PROOF_TOO_LARGE", message: `the engine "${engine}" was stopped: ${error.message}` };
  throw error;
}
