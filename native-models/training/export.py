"""Writes a model's folder: ONNX weights, manifest, and PyTorch's output on one input for the tests."""

import copy
import hashlib
import json
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper

from .data import TokenSets
from .network import Denoiser
from .objective import add_noise

INPUTS = ["noisy", "known", "context", "owner", "level"]
REFERENCE_TOKENS = 12


def halve_weights(model: onnx.ModelProto) -> None:
    """Stores the matrices in 16 bits. ONNX Runtime folds the casts when it loads, and computes in 32."""
    for weights in model.graph.initializer:
        values = numpy_helper.to_array(weights)
        if values.dtype == np.float32 and values.ndim == 2:
            name = weights.name
            weights.CopyFrom(numpy_helper.from_array(values.astype(np.float16), f"{name}.half"))
            model.graph.node.insert(0, helper.make_node("Cast", [weights.name], [name], to=onnx.TensorProto.FLOAT))


def strip_provenance(model: onnx.ModelProto) -> None:
    """The exporter records stack traces, and with them the paths of the machine that ran it."""
    graph = model.graph
    for item in [model, graph, *graph.node, *graph.input, *graph.output, *graph.value_info, *graph.initializer]:
        item.ClearField("metadata_props")
        item.ClearField("doc_string")


def export(name: str, trained: Denoiser, data: TokenSets, training: dict[str, int], folder: Path) -> None:
    network = copy.deepcopy(trained).cpu().eval()
    network.reduced_precision = False
    for parameter in network.parameters():
        parameter.data = parameter.data.half().float()
    batch = data.batch(np.random.default_rng(0), 1024, torch.device("cpu"), held_out=True)
    noisy = add_noise(network, batch, torch.randn(batch.clean.shape, generator=torch.Generator().manual_seed(0)))
    example = tuple(
        tensor[:1, :REFERENCE_TOKENS].round(decimals=3).contiguous()
        for tensor in (noisy, batch.known, batch.context, batch.owner, batch.level)
    )
    tokens = torch.export.Dim("tokens", min=2)
    program = torch.onnx.export(
        network,
        example,
        input_names=INPUTS,
        output_names=["clean"],
        dynamic_shapes=[{1: tokens}] * len(INPUTS),
        opset_version=18,
        verbose=False,
    )
    assert program is not None
    model = program.model_proto
    halve_weights(model)
    strip_provenance(model)
    weights = model.SerializeToString()
    with torch.no_grad():
        clean = network(*example)

    def ports(tensors: dict[str, torch.Tensor]) -> list[dict[str, object]]:
        return [{"name": port, "shape": [1, "tokens", tensor.shape[-1]]} for port, tensor in tensors.items()]

    def stored(tensors: dict[str, torch.Tensor]) -> dict[str, object]:
        return {
            port: {"shape": list(tensor.shape), "data": [round(value, 5) for value in tensor.flatten().tolist()]}
            for port, tensor in tensors.items()
        }

    inputs, outputs = dict(zip(INPUTS, example, strict=True)), {"clean": clean}
    manifest = {
        "name": name,
        "weights": "model.onnx",
        "sha256": hashlib.sha256(weights).hexdigest(),
        "inputs": ports(inputs),
        "outputs": ports(outputs),
        "training": {**training, "parameters": sum(parameter.numel() for parameter in network.parameters())},
        "encoding": data.description["encoding"],
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "model.onnx").write_bytes(weights)
    (folder / "features.json").write_text(json.dumps(data.description["features"], separators=(",", ":")) + "\n")
    (folder / "manifest.json").write_text(json.dumps(manifest, indent=2) + "\n")
    reference = {"inputs": stored(inputs), "outputs": stored(outputs)}
    (folder / "reference.json").write_text(json.dumps(reference, separators=(",", ":")) + "\n")
