"""Makes and exports cabinets with scene-synthesizer, for `tests/bench/rivals.ts`. Prints the seconds that each took."""

import json
import random
import sys
import time
from pathlib import Path

from scene_synthesizer import Scene
from scene_synthesizer.procedural_assets import RecursivelyPartitionedCabinetAsset


def make(folder: Path, seed: int) -> float:
    sizes = random.Random(seed)
    width, depth, height = sizes.uniform(0.6, 1.6), sizes.uniform(0.35, 0.6), sizes.uniform(0.7, 2.0)
    folder.mkdir(parents=True)
    started = time.perf_counter()
    scene = Scene()
    scene.add_object(RecursivelyPartitionedCabinetAsset(width, depth, height, seed=seed), "cabinet")
    scene.export(str(folder / "cabinet.urdf"))
    return time.perf_counter() - started


if __name__ == "__main__":
    times = [make(Path(sys.argv[1]) / f"cabinet-{seed}", seed) for seed in range(int(sys.argv[2]))]
    print(json.dumps(times))
