"""A transformer that denoises a set of tokens whose features are numbers and one-hot choices."""

from typing import TypedDict

import torch
from torch import nn
from torch.nn import functional

from .recipe import Network

HEAD_WIDTH = 32
CLOCK_FEATURES = 4


class Field(TypedDict):
    name: str
    kind: str
    width: int


class Block(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.heads = width // HEAD_WIDTH
        self.attention_norm = nn.LayerNorm(width)
        self.query_key_value = nn.Linear(width, 3 * width, bias=False)
        self.attention_out = nn.Linear(width, width, bias=False)
        self.mix_norm = nn.LayerNorm(width)
        self.mix_in = nn.Linear(width, 4 * width, bias=False)
        self.mix_out = nn.Linear(2 * width, width, bias=False)
        nn.init.zeros_(self.attention_out.weight)
        nn.init.zeros_(self.mix_out.weight)

    def forward(self, hidden: torch.Tensor, barred: torch.Tensor) -> torch.Tensor:
        projected = self.query_key_value(self.attention_norm(hidden)).unflatten(-1, (3, self.heads, HEAD_WIDTH))
        query, key, value = projected.permute(2, 0, 3, 1, 4).unbind()
        # Written out, because the fused kernel is half as fast in bfloat16 on a CPU.
        weights = ((query @ key.transpose(-1, -2)) * HEAD_WIDTH**-0.5 + barred).softmax(-1)
        hidden = hidden + self.attention_out((weights @ value).transpose(1, 2).flatten(2))
        gate, signal = self.mix_in(self.mix_norm(hidden)).chunk(2, -1)
        mixed: torch.Tensor = self.mix_out(functional.silu(gate) * signal)
        return hidden + mixed


class Denoiser(Network):
    membership: torch.Tensor

    def __init__(self, fields: list[Field], choice_height: float, context: int, width: int, depth: int) -> None:
        super().__init__()
        widths = torch.tensor([field["width"] for field in fields])
        kinds = [field["kind"] for field in fields]
        if kinds != sorted(kinds):
            raise ValueError("The choices must come before the numbers.")
        self.register_buffer("membership", torch.eye(len(fields)).repeat_interleave(widths, dim=1), persistent=False)
        features = int(widths.sum())
        self.choice_fields = kinds.count("choice")
        self.choices = int(widths[: self.choice_fields].sum())
        self.numbers = features - self.choices
        self.choice_height = choice_height
        self.embed = nn.Linear(features + len(fields) + context + CLOCK_FEATURES, width)
        self.blocks = nn.ModuleList(Block(width) for _ in range(depth))
        self.norm = nn.LayerNorm(width)
        self.head = nn.Linear(width, self.choices + 3 * self.numbers)
        nn.init.zeros_(self.head.weight)
        nn.init.zeros_(self.head.bias)

    def split(self, features: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """The choices, then the numbers."""
        return features[..., : self.choices], features[..., self.choices :]

    def estimate(
        self, noisy: torch.Tensor, known: torch.Tensor, context: torch.Tensor, owner: torch.Tensor, level: torch.Tensor
    ) -> tuple[torch.Tensor, torch.Tensor]:
        """The expected clean features, and the log of each number's expected error, which only the loss uses."""
        given = known @ self.membership
        # What the noise leaves of the signal: nothing at level 1, so the network need not learn to ignore it.
        trust = (1 - level) / ((1 - level) ** 2 + level**2).sqrt()
        seen = noisy * (given + (1 - given) * trust / (1 - level).clamp(min=0.7))
        clock = torch.cat([2 * level - 1, level.log() / 2 + 0.5, (6 * level).sin(), (6 * level).cos()], -1)
        hidden = self.embed(torch.cat([seen, known, context, clock], -1))
        barred = (owner != owner.transpose(1, 2)).unsqueeze(1).float() * -1e4
        with torch.autocast(noisy.device.type, torch.bfloat16, enabled=self.reduced_precision):
            for block in self.blocks:
                hidden = block(hidden, barred)
        prior, guess, gain, log_error = self.head(self.norm(hidden)).split([self.choices] + 3 * [self.numbers], -1)
        noisy_choices, noisy_numbers = self.split(noisy)

        # Like a Kalman update: the network's own guess, corrected by as much of the noisy input as it trusts.
        numbers = guess + (gain - 1).sigmoid() * trust * (noisy_numbers - (1 - level) * guess)
        # Bayes' rule gives the evidence in the noisy one-hot, so the network only has to learn the prior.
        evidence = (1 - level) * self.choice_height * noisy_choices / level.clamp(min=0.4) ** 2
        odds = (20 * ((3 * prior + evidence) / 20).tanh()).exp()
        groups = self.membership[: self.choice_fields, : self.choices]
        choices = self.choice_height * odds / (odds @ groups.T @ groups)
        return torch.cat([choices, numbers], -1), 3 * log_error - 1

    def forward(
        self, noisy: torch.Tensor, known: torch.Tensor, context: torch.Tensor, owner: torch.Tensor, level: torch.Tensor
    ) -> torch.Tensor:
        return self.estimate(noisy, known, context, owner, level)[0]
