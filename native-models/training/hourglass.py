"""A volumetric hourglass that convolves only the cells that touch a shape. `hourglass.ts` says how they link."""

from typing import Any

import torch
from torch import nn
from torch.nn import functional

from .recipe import Network

WIDTHS = (32, 64, 96, 128)
NEIGHBOURS, PARENT, CHILDREN = 27, 27, 28
# Gathered neighbours of this many cells stay in the processor's cache.
CHUNK = 512
HEADS = 4
# Of the coarser levels, which would otherwise learn the few families by heart.
DROPOUT = 0.15


def with_empty_row(rows: torch.Tensor) -> torch.Tensor:
    return functional.pad(rows, (0, 0, 1, 0))


def gathered(table: torch.Tensor, links: torch.Tensor) -> torch.Tensor:
    return table.index_select(0, links.reshape(-1)).reshape(-1, links.shape[1] * table.shape[1])


class Convolve(torch.autograd.Function):
    """Being neighbours is mutual, so the gradient is gathered too, which is far quicker than scattering it."""

    @staticmethod
    def forward(context: Any, rows: torch.Tensor, kernel: torch.Tensor, neighbours: torch.Tensor) -> torch.Tensor:
        context.save_for_backward(rows, kernel, neighbours)
        table, columns = with_empty_row(rows), kernel.T.contiguous()
        return torch.cat([gathered(table, links) @ columns for links in neighbours.split(CHUNK)])

    @staticmethod
    def backward(context: Any, *gradients: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor, None]:
        rows, kernel, neighbours = context.saved_tensors
        width = rows.shape[1]
        table = with_empty_row(gradients[0])
        turned = kernel.reshape(width, NEIGHBOURS, width).flip(1).transpose(0, 1).reshape(-1, width)
        to_rows, to_kernel = [], torch.zeros(width, NEIGHBOURS * width, device=rows.device)
        for links, inputs in zip(neighbours.split(CHUNK), rows.split(CHUNK), strict=True):
            around = gathered(table, links)
            to_rows.append(around @ turned)
            to_kernel += inputs.T.contiguous() @ around
        to_kernel = to_kernel.reshape(width, NEIGHBOURS, width).flip(1).permute(2, 1, 0).reshape(width, -1)
        return torch.cat(to_rows), to_kernel.to(kernel.dtype), None


class Residual(nn.Module):
    """A 3 × 3 × 3 convolution, then a mix of channels."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.kernel = nn.Parameter(torch.randn(width, NEIGHBOURS * width) * 1.4 / (NEIGHBOURS * width) ** 0.5)
        self.bias = nn.Parameter(torch.zeros(width))
        self.drop = nn.Dropout(DROPOUT if width > WIDTHS[0] else 0)
        self.mix = nn.Linear(width, width, bias=False)

    def forward(self, hidden: torch.Tensor, neighbours: torch.Tensor) -> torch.Tensor:
        kernel = self.kernel.to(hidden.dtype)
        if self.training:
            around = Convolve.apply(hidden, kernel, neighbours)
        else:
            around = gathered(with_empty_row(hidden), neighbours) @ kernel.T
        return hidden + self.mix(self.drop((around + self.bias.to(hidden.dtype)).relu()))


class Attention(nn.Module):
    """Lets each of the coarsest cells see the whole of its character."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(width)
        self.ask = nn.Linear(width, 3 * width)
        self.mix = nn.Linear(width, width)

    def forward(self, hidden: torch.Tensor, owners: torch.Tensor) -> torch.Tensor:
        width = hidden.shape[1]
        queries, keys, values = self.ask(self.norm(hidden)).reshape(-1, 3, HEADS, width // HEADS).permute(1, 2, 0, 3)
        scores = queries @ keys.transpose(1, 2) * (width // HEADS) ** -0.5
        shares = scores.masked_fill(owners[:, None] != owners, -1e4).softmax(2)
        return hidden + self.mix((shares @ values).transpose(0, 1).reshape(-1, width))


class Hourglass(Network):
    def __init__(self, channels: int, outputs: int) -> None:
        super().__init__()
        pairs = list(zip(WIDTHS, WIDTHS[1:], strict=False))

        def stages(counts: tuple[int, ...]) -> nn.ModuleList:
            return nn.ModuleList(
                nn.ModuleList(Residual(width) for _ in range(count))
                for width, count in zip(WIDTHS, counts, strict=False)
            )

        self.stem = nn.Sequential(nn.Linear(channels, 64), nn.ReLU(), nn.Linear(64, WIDTHS[0]))
        self.down = nn.ModuleList(nn.Linear(8 * fine, coarse) for fine, coarse in pairs)
        self.encode, self.decode = stages((1, 1, 2, 2)), stages((2, 2, 1))
        self.attend = nn.ModuleList(Attention(WIDTHS[-1]) for _ in range(2))
        self.up = nn.ModuleList(nn.Linear(coarse, fine) for fine, coarse in pairs)
        self.head = nn.Linear(WIDTHS[0], outputs)
        with torch.no_grad():
            self.head.bias[:3] = -3

    def maps(self, cells: torch.Tensor, *links: torch.Tensor) -> torch.Tensor:
        """Takes a row for each cell, and the links of each level."""
        neighbours = [level[:, :NEIGHBOURS].contiguous() for level in links]
        with torch.autocast(cells.device.type, torch.bfloat16, enabled=self.reduced_precision):
            hidden, skips = self.stem(cells), []
            for level, blocks in enumerate(self.encode.children()):
                if level:
                    skips.append(hidden)
                    hidden = self.down[level - 1](gathered(with_empty_row(hidden), links[level][:, CHILDREN:]))
                for index, block in enumerate(blocks.children()):
                    hidden = block(hidden, neighbours[level])
                    if level == len(links) - 1:
                        hidden = self.attend[index](hidden, links[level][:, PARENT])
            for level in reversed(range(len(skips))):
                risen = with_empty_row(self.up[level](hidden)).float().index_select(0, links[level][:, PARENT])
                hidden = skips[level] + risen.to(hidden.dtype)
                for block in self.decode[level].children():
                    hidden = block(hidden, neighbours[level])
        maps: torch.Tensor = self.head(hidden.float())
        return maps

    def forward(
        self,
        cells: torch.Tensor,
        links0: torch.Tensor,
        links1: torch.Tensor,
        links2: torch.Tensor,
        links3: torch.Tensor,
    ) -> torch.Tensor:
        """Rows come in blocks, so that one free axis serves every level."""
        links = [level.flatten(0, 1).long() for level in (links0, links1, links2, links3)]
        return self.maps(cells.flatten(0, 1), *links).reshape(-1, cells.shape[1], self.head.out_features)
