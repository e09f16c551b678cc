/** Where exact work on the game is refused. Each step past these multiplies the time by two or more. */
export const GAME_LIMITS = {
  /** In a profile whose exact payments are asked for. */
  speakers: 24,
  /** Players off their null strategy in a game given by a value function, which is asked 2^players times. */
  activePlayers: 20,
  /** Blocks with some weight, of a mediator whose best response is needed. */
  blocks: 20,
  /** Profiles times mediators. */
  nfgPayoffs: 2_000_000,
  nfgCharacters: 200_000_000,
} as const;
