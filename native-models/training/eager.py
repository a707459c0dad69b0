"""Times an exported denoiser's weights in eager PyTorch, for `tests/bench/rivals.ts`. Prints the seconds taken."""

import json
import sys
import time
from pathlib import Path

import onnx
import torch

from .network import Denoiser, Field
from .warm_start import Features, start_from


def load(folder: Path) -> Denoiser:
    features: Features = json.loads((folder / "features.json").read_text())
    sizes = {item.name: item.dims[0] for item in onnx.load(folder / "model.onnx").graph.initializer if item.dims}
    values = [name.split(":")[0] for name in features["values"]]
    choices = len(values) - (sizes["head.bias"] - len(values)) // 2
    fields = [
        Field(name=name, kind="choice" if values.index(name) < choices else "numbers", width=values.count(name))
        for name in features["known"]
    ]
    depth = sum(name.endswith("mix_norm.bias") for name in sizes)
    network = Denoiser(fields, 2, len(features["context"]), sizes["embed.bias"], depth)
    start_from(folder, network, features)
    network.eval()
    return network


@torch.inference_mode()
def main(folder: Path, token_counts: list[int]) -> None:
    network = load(folder)
    widths = [port["shape"][-1] for port in json.loads((folder / "manifest.json").read_text())["inputs"]]
    runs = [[torch.rand(1, count, width).clamp(min=0.05) for width in widths] for count in token_counts]
    network(*runs[0])
    started = time.perf_counter()
    for inputs in runs:
        network(*inputs)
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main(Path(sys.argv[1]), json.load(sys.stdin))
