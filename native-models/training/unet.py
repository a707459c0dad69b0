"""A small U-Net that gives each pixel of a square picture a class."""

import torch
from torch import nn
from torch.nn import functional

from .recipe import Network

WIDTHS = (16, 32, 64, 96)


class Convolution(nn.Module):
    """Keeps its kernel as a matrix, which Muon needs, in the channels-last order that CPUs are fastest with."""

    def __init__(self, inputs: int, outputs: int, size: int = 3, stride: int = 1, gain: float = 1.4) -> None:
        super().__init__()
        self.size, self.stride = size, stride
        fan_in = size * size * inputs
        self.weight = nn.Parameter(torch.randn(outputs, fan_in) * gain / fan_in**0.5)
        self.bias = nn.Parameter(torch.zeros(outputs))

    def forward(self, picture: torch.Tensor) -> torch.Tensor:
        kernel = self.weight.unflatten(1, (self.size, self.size, -1)).permute(0, 3, 1, 2)
        return functional.conv2d(picture, kernel, self.bias, self.stride, (self.size - 1) // 2)


class Residual(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.mix = Convolution(width, width, gain=0.5)

    def forward(self, hidden: torch.Tensor) -> torch.Tensor:
        return hidden + self.mix(hidden.relu())


class Crosshair(nn.Module):
    """Tells each place about its whole row and column, since fronts are bounded by long straight lines."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.rows = Convolution(width, width, size=1, gain=0.5)
        self.columns = Convolution(width, width, size=1, gain=0.5)

    def forward(self, hidden: torch.Tensor) -> torch.Tensor:
        active = hidden.relu()
        return hidden + self.rows(active.mean(3, keepdim=True)) + self.columns(active.mean(2, keepdim=True))


class UNet(Network):
    def __init__(self, side: int, classes: int) -> None:
        super().__init__()
        fine, middle, coarse, coarsest = WIDTHS
        self.stem = Convolution(1, fine, size=6, stride=2, gain=2)
        self.shape = nn.Linear(1, middle)
        self.place = nn.Parameter(torch.zeros(1, side // 8, side // 8, coarse))
        self.down = nn.ModuleList(
            Convolution(inputs, outputs, stride=2) for inputs, outputs in zip(WIDTHS, WIDTHS[1:], strict=False)
        )
        self.encode = nn.ModuleList(
            [
                Residual(middle),
                nn.Sequential(Residual(coarse), Crosshair(coarse), Residual(coarse)),
                nn.Sequential(Residual(coarsest), Crosshair(coarsest), Residual(coarsest), Residual(coarsest)),
            ]
        )
        self.up = nn.ModuleList(
            Convolution(inputs, outputs, size=1, gain=1) for inputs, outputs in zip(WIDTHS[1:], WIDTHS, strict=False)
        )
        self.decode = nn.ModuleList(
            [Residual(fine), Residual(middle), nn.Sequential(Residual(coarse), Residual(coarse))]
        )
        self.head = Convolution(fine, 4 * classes, size=1, gain=0.1)

    def scores(self, ink: torch.Tensor, aspect: torch.Tensor) -> torch.Tensor:
        """`aspect` is the width over the height that the picture had before it was stretched square."""
        with torch.autocast(ink.device.type, torch.bfloat16, enabled=self.reduced_precision):
            levels = [self.stem(ink).contiguous(memory_format=torch.channels_last)]
            hints = [self.shape(aspect.log())[..., None, None], self.place.permute(0, 3, 1, 2), None]
            for down, encode, hint in zip(self.down, self.encode, hints, strict=True):
                hidden = down(levels[-1].relu())
                levels.append(encode(hidden if hint is None else hidden + hint.to(hidden.dtype)))
            for level in reversed(range(len(self.up))):
                risen = functional.interpolate(self.up[level](levels.pop().relu()), scale_factor=2.0)
                levels[level] = self.decode[level](levels[level] + risen)
            quarters = self.head(levels[0].relu())
        return functional.pixel_shuffle(quarters.contiguous(), 2).float()

    def forward(self, ink: torch.Tensor, aspect: torch.Tensor) -> torch.Tensor:
        return self.scores(ink, aspect).softmax(1)
