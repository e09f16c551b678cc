/**
 * Every figure that steers the scheduler. Work is counted in steps of a few nanoseconds, so 3e8 take about a
 * second. A share is relative to the others, and the method that leads has about 1.
 */
export const TUNING = {
  /** A step that counts nothing must still move the run on. */
  leastStepWork: 1e4,
  /** A method keeps its turn for this long, so that choosing the next costs next to nothing. */
  turnWork: 1e6,
  /** Cold code is slow, so a method's first step costs about this much more than it counts. */
  startWork: 1e7,

  /** A trend is read from the last three quarters of a method's work, as bounds fall in leaps. */
  trendSpan: 4,
  /** A method's first bounds fall fast and say little, so no trend is read from less work. */
  leastTrendWork: 2e7,
  /** Bounds fall fastest in about the first second, so a trend is carried on as if this much more work had been done. */
  earlyWork: 3e8,
  /** The last of a gap is often the hardest, so a trend always leaves this part of the work so far to be done. */
  leastTrendLeft: 1 / 4,

  /** A proof is near if it needs less than this many times the work so far. Waiting for that costs a third more. */
  reach: 3,
  /** Even at the start of a run, a proof within half a minute is near. */
  leastReach: 1e10,
  /** A method that would close this part of the gap while the run's work doubles earns a full share. */
  fullGain: 0.2,
  /** What an improving heuristic gets when a proof is at hand. Its steps cost more than they count, and stay on one core. */
  nearHeuristicShare: 0.15,
  /** The favourite's share while its proof is far. Estimates are often ten times too high. */
  farShare: 0.3,
  /** The most that a rival gets beside the favourite, which so keeps over half of all the work. */
  runnerUpShare: 0.4,
  /** No error of an estimate makes up for this much work, which takes a core several hours. */
  hopelessWork: 1e13,
  /** The least share of a prover that may finish, so that a wrong estimate gets corrected. */
  rivalShare: 0.05,
  /** The least share of any other prover. */
  idleShare: 0.02,
  /** The least share of the heuristic that last found a better profile. Better ones come seldom, and unannounced. */
  holderShare: 0.06,
  /** The least share of any other heuristic. */
  heuristicShare: 0.02,
  /** Past this work the least shares shrink, or the scheduler's thread would hold up many others. */
  longRun: 1e10,

  /** Solving a relaxation ends the run only if its optimum meets the conditions, so its work counts this many times. */
  relaxedWorkFactor: 10,

  /** Without a time limit, a run in which some method may finish is not given up before this work. */
  patience: 1e10,
  /** The same where all bounds stay loose. They soon come to rest. */
  loosePatience: 1e9,
  /** After that, it is given up if every proof is expected to take more than this, and is not near. */
  horizon: 3e11,

  /** A search that is expected to take less is over before a first profile and bound would have helped. */
  tinyWork: 1e7,
  /** A profile 1 % better makes a search five times shorter, so its own heuristic first gets this part of its work. */
  headStartShare: 0.15,
  /** But no more than this, after which better profiles come slowly. */
  longestHeadStart: 6e7,
  /** A task that is expected to take less is first tried on the caller's thread, as a thread takes as long to start. */
  briefWork: 1e8,

  /** A piece takes about a sixth of a second. A shorter one would cost more to hand out than it gains. */
  leastPieceBudget: 5e7,
  /** In a long run, a piece may take this part of all the work so far, which leaves enough for 256 workers. */
  pieceBudgetShare: 1 / 2000,
  /** Handing a piece out and taking its outcome in. */
  pieceWork: 2e4,
  /** So many jobs may be in flight from the start. A job does not hear of a better profile once it has left. */
  leastWindow: 4,
  /** The window grows by this for each outcome, so that only a long search has many jobs with an old floor. */
  windowGrowth: 1 / 3,
  /** Four jobs for each of 256 workers. */
  widestWindow: 1024,
  /** The pieces' proofs are joined whenever their work has grown by this factor, as a join walks over them all. */
  joinGrowth: 1.1,
} as const;
