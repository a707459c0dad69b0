// The page's side of a simulation: what it shows, and one loop that keeps the worker in step with the document.
import { createBirpc, type BirpcReturn } from 'birpc';
import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { messageOf } from '../../app/errors.ts';
import type { Pull, Snapshot } from '../../app/simulation/world.ts';
import { currentAsset, useDocument } from '../store/document.ts';
import { dismiss, notify } from '../store/notices.ts';
import { postureOf, useView, type ViewState } from '../store/view.ts';
import type { Simulator } from './simulation-worker.ts';

interface SimulationState {
  status: 'off' | 'playing' | 'paused';
  /** Null until the model has compiled. */
  snapshot: Snapshot | null;
  pull: Pull | null;
  /** Goes up with each request to start again. */
  resets: number;
}

const FAILED = 'The simulation stopped';
/** A longer wait, as in a hidden tab, is not made up for. Seconds. */
const LONGEST_FRAME = 0.25;
/** Metres, or parts of a quaternion. */
const STILL = 1e-5;

export const useSimulation = create<SimulationState>(() => ({ status: 'off', snapshot: null, pull: null, resets: 0 }));

let session: { worker: Worker; simulator: BirpcReturn<Simulator> } | undefined;

const nextFrame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));

function nextChange(): Promise<void> {
  return new Promise((resolve) => {
    const endings = [useSimulation, useDocument, useView].map((store) =>
      store.subscribe(() => {
        endings.forEach((end) => end());
        resolve();
      }),
    );
  });
}

/** Keeps the old motions while nothing moves, so that an asset at rest is not drawn again. */
function show(next: Snapshot): void {
  const shown = useSimulation.getState().snapshot?.motions;
  const near = (a: number[], b: number[]): boolean => a.every((value, k) => Math.abs(value - b[k]) < STILL);
  const still = [...next.motions].every(([id, { position, rotation }]) => {
    const old = shown?.get(id);
    return old && near(position, old.position) && near(rotation, old.rotation);
  });
  useSimulation.setState({ snapshot: still && shown ? { ...next, motions: shown } : next });
}

async function run(simulator: BirpcReturn<Simulator>): Promise<void> {
  const { serial } = useDocument.getState();
  let started: { asset: Asset; view: ViewState; resets: number } | undefined;
  let clock = performance.now();
  while (session?.simulator === simulator) {
    const [asset, view, { status, pull, resets }] = [currentAsset(), useView.getState(), useSimulation.getState()];
    if (!asset || useDocument.getState().serial !== serial) return stopSimulation();
    const posed = view.pose !== started?.view.pose || view.loose !== started.view.loose;
    if (asset !== started?.asset || posed || resets !== started.resets) {
      const posture = postureOf(asset, view);
      show(await (asset === started?.asset ? simulator.reset(posture) : simulator.load(asset, posture)));
      started = { asset, view, resets };
      clock = performance.now();
    } else if (status === 'playing') {
      const now = performance.now();
      const seconds = Math.min((now - clock) / 1000, LONGEST_FRAME);
      clock = now;
      await Promise.all([simulator.advance(seconds, pull ?? undefined).then(show), nextFrame()]);
    } else {
      await nextChange();
      clock = performance.now();
    }
  }
}

function launch(): void {
  const worker = new Worker(new URL('./simulation-worker.ts', import.meta.url), { type: 'module' });
  const simulator = createBirpc<Simulator>(
    {},
    {
      post: (message) => worker.postMessage(message),
      on: (listener) => worker.addEventListener('message', (event) => listener(event.data)),
      timeout: -1,
    },
  );
  session = { worker, simulator };
  const fail = (reason: string): void => {
    if (session?.worker !== worker) return;
    stopSimulation();
    notify({ tone: 'error', title: FAILED, lines: [reason] });
  };
  worker.addEventListener('error', (event) => fail(event.message || 'MuJoCo could not be loaded.'));
  dismiss(FAILED);
  run(simulator).catch((error: unknown) => fail(messageOf(error)));
}

/** Ends the worker too, which is the only way to give WebAssembly's memory back. */
export function stopSimulation(): void {
  const ended = session;
  if (!ended) return;
  session = undefined;
  ended.simulator.$close();
  ended.worker.terminate();
  useSimulation.setState({ status: 'off', snapshot: null, pull: null });
}

export function playOrPause(): void {
  useSimulation.setState(({ status }) => ({ status: status === 'playing' ? 'paused' : 'playing' }));
  if (!session) launch();
}

export const resetSimulation = (): void => useSimulation.setState(({ resets }) => ({ resets: resets + 1 }));

/** Taking hold of a part sets a paused simulation going. */
export function pullWith(pull: Pull | null): void {
  if (session) useSimulation.setState(pull ? { pull, status: 'playing' } : { pull });
}

useDocument.subscribe((state, before) => state.serial !== before.serial && stopSimulation());
