"""Writes a model's folder: ONNX weights, manifest, and PyTorch's output on one input for the tests."""

import copy
import hashlib
import json
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper

from .recipe import Task


def halve_weights(model: onnx.ModelProto) -> None:
    """Stores matrices and kernels in 16 bits. ONNX Runtime folds the casts when it loads, and computes in 32."""
    for weights in model.graph.initializer:
        values = numpy_helper.to_array(weights)
        if values.dtype == np.float32 and values.ndim >= 2:
            name = weights.name
            weights.CopyFrom(numpy_helper.from_array(values.astype(np.float16), f"{name}.half"))
            model.graph.node.insert(0, helper.make_node("Cast", [weights.name], [name], to=onnx.TensorProto.FLOAT))


def strip_provenance(model: onnx.ModelProto) -> None:
    """The exporter records stack traces, and with them the paths of the machine that ran it."""
    graph = model.graph
    for item in [model, graph, *graph.node, *graph.input, *graph.output, *graph.value_info, *graph.initializer]:
        item.ClearField("metadata_props")
        item.ClearField("doc_string")


def export(name: str, task: Task, steps: int, folder: Path) -> None:
    network = copy.deepcopy(task.network).cpu().eval()
    network.reduced_precision = False
    for parameter in network.parameters():
        parameter.data = parameter.data.half().float()
    ports = task.ports()
    inputs = {port: tensor.cpu().round(decimals=3).contiguous() for port, tensor in ports.inputs.items()}
    free = {axis: torch.export.Dim(length, min=2) for axis, length in ports.free_axes.items()}
    program = torch.onnx.export(
        network,
        tuple(inputs.values()),
        input_names=list(inputs),
        output_names=ports.outputs,
        dynamic_shapes=[free] * len(inputs) if free else None,
        opset_version=18,
        verbose=False,
    )
    assert program is not None
    model = program.model_proto
    halve_weights(model)
    strip_provenance(model)
    weights = model.SerializeToString()
    with torch.no_grad():
        results = network(*inputs.values())
    outputs = dict(zip(ports.outputs, results if isinstance(results, tuple) else [results], strict=True))

    def described(tensors: dict[str, torch.Tensor]) -> list[dict[str, object]]:
        return [
            {"name": port, "shape": [ports.free_axes.get(axis, length) for axis, length in enumerate(tensor.shape)]}
            for port, tensor in tensors.items()
        ]

    def stored(tensors: dict[str, torch.Tensor]) -> dict[str, object]:
        return {
            port: {"shape": list(tensor.shape), "data": [round(value, 5) for value in tensor.flatten().tolist()]}
            for port, tensor in tensors.items()
        }

    parameters = sum(parameter.numel() for parameter in network.parameters())
    manifest = {
        "name": name,
        "weights": "model.onnx",
        "sha256": hashlib.sha256(weights).hexdigest(),
        "inputs": described(inputs),
        "outputs": described(outputs),
        "training": {"steps": steps, **task.batch_size, "parameters": parameters},
        "encoding": task.encoding,
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "model.onnx").write_bytes(weights)
    (folder / "manifest.json").write_text(json.dumps(manifest, indent=2) + "\n")
    reference = {"inputs": stored(inputs), "outputs": stored(outputs)}
    for file, content in {**task.extra_files(), "reference.json": reference}.items():
        (folder / file).write_text(json.dumps(content, separators=(",", ":")) + "\n")
