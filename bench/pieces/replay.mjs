/**
 * When the last of the pieces would be taken in, on so many workers. They are listed as they were handed out, and are
 * taken in in that order. A piece is handed out once `after` pieces have been taken in, and goes to the worker that is
 * free first. It takes `seconds`. A piece with a `setup` opens a pass, and each worker pays that once in the pass.
 */
export function replay(pieces, workerCount) {
  const workers = Array.from({ length: workerCount }, () => ({ free: 0, setUpFor: undefined }));
  const takenIn = [0];
  let opening;
  for (const piece of pieces) {
    if (piece.setup > 0) opening = piece;
    const worker = workers.reduce((first, other) => (other.free < first.free ? other : first));
    const setup = worker.setUpFor === opening ? 0 : opening.setup;
    worker.free = Math.max(worker.free, takenIn[piece.after]) + setup + piece.seconds;
    worker.setUpFor = opening;
    takenIn.push(Math.max(takenIn.at(-1), worker.free));
  }
  return takenIn.at(-1);
}
