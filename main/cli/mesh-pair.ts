// Scores a pair of mesh files, here or in child processes that run this same module.
import { fork, type ChildProcess } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, UserError } from '../../app/errors.ts';
import { transformed } from '../../app/formats/drawn-mesh.ts';
import { toFileFrame } from '../../app/formats/file-frame.ts';
import type { ImportOptions } from '../../app/formats/import-options.ts';
import { addRows } from '../../app/formats/obj-writer.ts';
import { TextBuffer } from '../../app/formats/text-buffer.ts';
import { compareMeshes, type MeshComparison, type Protocol } from '../../app/metrics/mesh-comparison.ts';
import { mergedMeshOf } from '../../app/rigs/character-mesh.ts';
import { attempt } from '../engine/file-errors.ts';
import { openAsset } from '../engine/read-files.ts';
import { writeFileAtomically } from '../engine/write-file.ts';
import type { Pair } from './paired-files.ts';

export interface PairTask extends Pair {
  reading: ImportOptions;
  protocol: Protocol;
  /** Where to save the aligned reconstruction, as OBJ in the target file's axes and unit. */
  aligned?: string;
}

export type PairOutcome = Pick<MeshComparison, 'metres' | 'scaled'> | { error: string };

const AS_WORKER = '--mesh-pair-worker';

async function scorePair({ result, reference, reading, protocol, aligned: path }: PairTask): Promise<PairOutcome> {
  try {
    const open = async (file: string) => (await openAsset(file, { ...reading, character: true })).asset;
    const [reconstruction, target] = [await open(result), await open(reference)];
    const { metres, scaled, aligned } = await compareMeshes(
      mergedMeshOf(reconstruction),
      mergedMeshOf(target),
      {},
      protocol,
    );
    if (path) {
      const [text, frame] = [new TextBuffer(), toFileFrame(target.fileFrame ?? { up: 'y', metresPerUnit: 1 })];
      addRows(text, 'v', transformed(aligned.positions, frame), 3, 6);
      addRows(
        text,
        'f',
        aligned.indices.map((index) => index + 1),
        3,
        0,
      );
      await attempt(`make the folder ${dirname(path)}`, () => mkdir(dirname(path), { recursive: true }));
      await writeFileAtomically(path, text.bytes());
    }
    return { metres, scaled };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { error: error.message };
  }
}

function startWorker(): ChildProcess {
  const fromSources = import.meta.url.endsWith('.ts');
  const execArgv = fromSources ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href] : [];
  return fork(fileURLToPath(import.meta.url), [AS_WORKER], { execArgv, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
}

function ask(worker: ChildProcess, task: PairTask): Promise<PairOutcome> {
  return new Promise((resolve) => {
    const stopped = (cause: unknown): void =>
      resolve({ error: `The process that scored it stopped (${messageOf(cause)}).` });
    worker.removeAllListeners('exit').removeAllListeners('error');
    worker.once('message', (outcome) => resolve(outcome as PairOutcome));
    worker.on('error', stopped).once('exit', (code, signal) => stopped(signal ?? code));
    worker.send(task);
  });
}

/** In the tasks' order. With one worker, no process is started. */
export async function scorePairs(tasks: PairTask[], workers: number, onDone: () => void): Promise<PairOutcome[]> {
  const [outcomes, waiting, lanes] = [[] as PairOutcome[], tasks.entries(), Math.min(workers, tasks.length)];
  const lane = async (): Promise<void> => {
    let worker: ChildProcess | undefined;
    for (const [index, task] of waiting) {
      if (lanes > 1 && !worker?.connected) worker = startWorker();
      outcomes[index] = await (worker ? ask(worker, task) : scorePair(task));
      onDone();
    }
    if (worker?.connected) worker.disconnect();
  };
  await Promise.all(Array.from({ length: Math.max(lanes, 1) }, lane));
  return outcomes;
}

if (process.argv[2] === AS_WORKER)
  process.on('message', (task: PairTask) => void scorePair(task).then((outcome) => process.send?.(outcome, () => {})));
