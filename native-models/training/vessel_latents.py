"""The teacher's vessels as the shipped autoencoder encodes them, with their conditions."""

import json
from pathlib import Path

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnx import numpy_helper

from .vessel_autoencoder import TISSUES, Autoencoder, turn

AUTOENCODER = Path(__file__).parents[1] / "vessel-autoencoder"
HELD_OUT = 64


def load_autoencoder(encoding: dict[str, int]) -> Autoencoder:
    """Only its encoders are filled."""
    network = Autoencoder(encoding["side"], encoding["block"], encoding["latentWidth"])
    stored = {
        item.name.removesuffix(".half").removeprefix("encoders."): torch.tensor(numpy_helper.to_array(item)).float()
        for item in onnx.load(AUTOENCODER / "model.onnx").graph.initializer
        if item.name.startswith("encoders.")
    }
    network.encoders.load_state_dict(stored)
    network.requires_grad_(False)
    return network


class VesselLatents:
    def __init__(self, folder: Path, device: torch.device) -> None:
        if not (AUTOENCODER / "manifest.json").exists():
            raise SystemExit("Train vessel-autoencoder first: this model learns from its latents.")
        manifest = json.loads((AUTOENCODER / "manifest.json").read_text())
        description = json.loads((folder / "dataset.json").read_text())
        coding, self.device = manifest["encoding"], device
        self.autoencoder = load_autoencoder(coding).to(device)
        self.width, self.slices = TISSUES * coding["latentWidth"], description["slices"]
        self.measures: list[str] = description["measures"]
        self.encoding = {"autoencoder": manifest["sha256"], "measures": self.measures}
        self.fields: dict[str, slice] = {}
        self.context_width = 0
        for field in description["context"]:
            self.fields[field["name"]] = slice(self.context_width, self.context_width + field["width"])
            self.context_width += field["width"]
        blocks, self.block_area = coding["side"] // coding["block"], coding["block"] ** 2
        self.blocks = np.fromfile(folder / "blocks.bin", np.uint8).reshape(-1, self.slices, TISSUES, blocks, blocks)
        self.context = np.fromfile(folder / "context.bin", "<f4").reshape(-1, self.slices, self.context_width)
        self.count = len(self.blocks)
        self.training = self.count - min(HELD_OUT, self.count // 5)

    def take(
        self, vessels: NDArray[np.int64], slices: NDArray[np.int64], way: int
    ) -> tuple[torch.Tensor, torch.Tensor]:
        """The latents and context of those slices, which are vessels x any number, turned as `turn` says."""
        blocks, context = (
            torch.from_numpy(array[vessels[:, None], slices]).to(self.device) for array in (self.blocks, self.context)
        )
        latent = self.autoencoder.encode(turn(blocks, way).flatten(0, 1) / self.block_area)
        signs = context.new_tensor([-1 if way & 1 else 1, -1 if way & 2 else 1])
        for name, place in self.fields.items():
            if name.endswith(" xy"):
                mirrored = context[..., place] * signs
                context[..., place] = mirrored.flip(-1) if way & 4 else mirrored
        return latent.reshape(*slices.shape, -1), context
