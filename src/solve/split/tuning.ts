/** The figures that steer a split search. Work is counted in steps of a few nanoseconds. No proof rests on them. */
export const SPLIT_TUNING = {
  /** A table of so many atoms takes 256 MB on each thread. One more would pass 1 GB on two cores. */
  largestTable: 27,
  /** A table of so many atoms takes a few milliseconds, and tells how costly the larger ones will be. */
  sampleTable: 15,
  /** The atoms are ordered by what they add to cells of this size, each in so many. That takes some 20 ms. */
  sampleCell: 11,
  sampleRounds: 24,
  /** So many atoms all fit into a cheap table, and their order hardly matters. */
  mostUnsampled: 22,
  /** An entry costs this much more for each further atom, as there are more bundles to try. */
  entryWorkGrowth: 1.1,
  /** The first touch of an entry's memory. With many bidders, it is most of a table's cost. */
  freshMemoryWork: 0.5,
  /** One more atom in the table leaves about this part of a search's work. */
  savingPerAtom: 0.77,
  /** A table may cost this part of the pass that asks for it. Every thread builds it, and the pass is often overrated. */
  tableShare: 0.27,
  /** After a pass with too many candidates, the table grows by so many atoms. */
  tableLeap: 3,
  /** Once it cannot, the floor retreats, but not to within 1 in so many of the gap from the bound. */
  mostRetreats: 8n,
  /** The first table is chosen by a guess at the search's work, but not by more than this, so that a bound comes soon. */
  mostTrustedGuess: 1.5e8,
  /** A table that knows the least share may take this much work, some seconds. Without one, a search seldom ends. */
  shareTableWork: 1e9,
  /** Or so many times the work of the last pass, since the next passes would take far more. */
  shareTableFactor: 100,
  /** If that is not enough, it takes a share that is smaller by this factor, and so on. */
  shareRetreat: 0.85,

  /** The first floor lies this far down the gap. Little of a search's work lies above it. */
  firstStep: 0.4,
  /** The second lies this far down the rest. From then on, two passes tell how fast the work grows. */
  secondStep: 0.25,
  /** A step is at most so many times the last, as one that passes the optimum is costly. */
  mostStepGrowth: 2.5,
  /** About what even a pass with a high floor takes. */
  firstPassWork: 2e5,
  /** Under a small table, most splits are candidates at the root and are looked at many times. */
  workPerSplit: 100,
  /** Each pass costs so many times the last, so all but the last add a sixth to the work. */
  passGrowth: 7,
  /** A pass goes down to the best revenue if that is at most so many steps away. */
  lastStepStretch: 1.4,
  /** A search that is expected to take less needs no passes, however poor its first profile. */
  onePassWork: 1.5e6,
  /** A pass with less work tells too little to lengthen the steps. */
  smallWork: 3e7,

  /** A node's own tables may cost this much for each of its candidates, most of which they drop. */
  tableWorkPerCandidate: 100,
  /** With fewer candidates, it is quicker to try them. */
  leastCandidatesForTables: 6,
  /** A larger table leaves the cache, and each thread would hold several. */
  largestCellTable: 21,
  /** The same for tables in exact weights, which are the only way to settle near-ties. */
  exactWorkPerCandidate: 1e4,
  exactEntryWork: 150,
  /** Of more candidates, so many are enough to tell which pair fewest of them part. */
  sampledCandidates: 1024,
  /** The test of a pair may take so many steps, and one more for each candidate. */
  pairSteps: 8,
  /** In a ranking, a node looks at so many refused splits for one that is forced, and one more for each candidate. */
  refusedSplits: 200,

  /** The open children of a piece are handed out in at most so many lists. */
  mostLists: 64,

  /** A search is expected to take `baseWork` times `workGrowth` for each atom: a fit to random instances. */
  baseWork: 2e4,
  workGrowth: 1.34,
  /** Or this for each profile, if that is less. */
  workPerProfile: 1000,
  /** And this to set up. */
  leastWork: 1e5,
  /** The bound ignores the limits, so a search under one that binds takes about so many times as long. */
  limitedFactor: 20,

  /** An annealing run makes so many moves for each atom at first, and later up to `longestRun` times as many. */
  movesPerAtom: 200,
  longestRun: 10,
  /** Temperatures, in what an atom can gain on average. Profiles take shape between them. */
  hottest: 0.35,
  coldest: 0.08,
  /** A broken condition costs so many times that gain, which a hot run can still pass through. */
  penalty: 2,
  /** A run starts with a number of parts between these, in per cent of the atoms. */
  fewestParts: 25,
  mostParts: 65,
  /** After this part of a run, up to `mostOpened` mediators get one more signal, to cut off stray atoms. */
  openingPoint: 0.8,
  mostOpened: 12,
  /** Half the runs take the numbers of signals from one of so many best runs. */
  eliteRuns: 8,
} as const;
