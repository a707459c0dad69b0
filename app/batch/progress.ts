export interface Tally {
  total: number;
  /** In the folder, whether made now or earlier. */
  written: number;
  /** Of those, the ones that an earlier try had finished. */
  reused: number;
  failed: number;
  /** Left out until there is enough to go by. */
  secondsLeft?: number;
}

export const settledOf = ({ written, failed }: Tally): number => written + failed;

const LEAST_TIMED = 3;
const MOST_TIMED = 100;

/** The pace of the latest assets. The clock starts at the first, so that loading the models does not count. */
export class Pace {
  private readonly times: number[] = [];

  mark(milliseconds: number): void {
    if (this.times.push(milliseconds) > MOST_TIMED) this.times.shift();
  }

  secondsFor(assets: number): number | undefined {
    const { times } = this;
    if (times.length < LEAST_TIMED) return undefined;
    return (assets * (times[times.length - 1] - times[0])) / (times.length - 1) / 1000;
  }
}

/** Coarse, so that it does not flicker: "40 s left", "12 min left", "2 h 5 min left". */
export function timeLeft(seconds: number): string {
  if (seconds <= 55) return `${Math.max(1, seconds < 10 ? Math.ceil(seconds) : 5 * Math.ceil(seconds / 5))} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}
