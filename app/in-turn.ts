export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Gives a function that runs work one piece at a time, in the order given. A failure stops nothing that follows. */
export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}
