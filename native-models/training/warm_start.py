"""Starts a network from an exported one. Features are matched by name, so the vocabulary may have grown."""

import json
from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import nn

from .network import CLOCK_FEATURES, Denoiser

Features = dict[str, list[str]]
UNLIKELY = -2.0


def read_weights(path: Path, network: Denoiser) -> dict[str, torch.Tensor]:
    """The exporter keeps the names of vectors, but numbers the matrices in order of use and transposes them."""
    stored = {item.name: torch.tensor(numpy_helper.to_array(item)) for item in onnx.load(path).graph.initializer}
    matrices = [tensor.float().T for name, tensor in stored.items() if name.startswith("val_") and tensor.ndim == 2]
    linear = [f"{name}.weight" for name, module in network.named_modules() if isinstance(module, nn.Linear)]
    if len(matrices) != len(linear):
        raise SystemExit(f"{path} is a network of another depth.")
    return {**stored, **dict(zip(linear, matrices, strict=True))}


def input_names(features: Features) -> list[str]:
    groups = {**features, "clock": [str(index) for index in range(CLOCK_FEATURES)]}
    return [f"{group}/{name}" for group in ("values", "known", "context", "clock") for name in groups[group]]


def output_names(features: Features, outputs: int) -> list[str]:
    """A prior for each choice, and then for each number a guess, a gain and an error."""
    values = features["values"]
    numbers = values[len(values) - (outputs - len(values)) // 2 :]
    return [*values, *(f"{kind}/{name}" for kind in ("gain", "error") for name in numbers)]


def carry_rows(target: torch.Tensor, source: torch.Tensor, new: list[str], old: list[str]) -> None:
    places = {name: index for index, name in enumerate(old)}
    for index, name in enumerate(new):
        if name in places:
            target[index] = source[places[name]]


@torch.no_grad()
def start_from(folder: Path, network: Denoiser, features: Features) -> None:
    weights = read_weights(folder / "model.onnx", network)
    old: Features = json.loads((folder / "features.json").read_text())
    for name, parameter in network.named_parameters():
        if not name.startswith(("head.", "embed.weight")):
            parameter.copy_(weights[name])
    # Small, so that a new feature hardly disturbs what is known, and not zero, so that new ones differ at once.
    network.embed.weight.mul_(0.3)
    carry_rows(network.embed.weight.T, weights["embed.weight"].T, input_names(features), input_names(old))
    outputs = output_names(features, len(network.head.bias)), output_names(old, len(weights["head.bias"]))
    network.head.bias[: network.choices] = UNLIKELY
    carry_rows(network.head.weight, weights["head.weight"], *outputs)
    carry_rows(network.head.bias, weights["head.bias"], *outputs)
