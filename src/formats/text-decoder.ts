// Under Node, "#text-decoder" is a library that follows the Encoding Standard. Node's own decoders do not: its
// euc-kr lacks the syllables that Korean Windows adds, and some others differ too. Browsers follow the standard.
export const { TextDecoder } = globalThis;
