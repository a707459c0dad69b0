"""The flow-matching loss."""

import torch

from .data import Batch
from .network import Denoiser

SMALLEST_ERROR = 0.003
OUTLIER = 5.0
CHOICE_WEIGHT = 2.0
UNUSED_WEIGHT = 0.03


def add_noise(network: Denoiser, batch: Batch, noise: torch.Tensor) -> torch.Tensor:
    free = 1 - batch.known @ network.membership
    return batch.clean + free * batch.level * (noise - batch.clean)


def losses(network: Denoiser, batch: Batch, noise: torch.Tensor) -> torch.Tensor:
    """The loss to descend, then two figures to watch: mean absolute error of numbers, cross-entropy of choices."""
    noisy = add_noise(network, batch, noise)
    estimate, log_error = network.estimate(noisy, batch.known, batch.context, batch.owner, batch.level)
    choices, numbers = network.split(1 - batch.known @ network.membership)
    chances, _ = network.split(estimate / network.choice_height)
    chosen, _ = network.split(batch.clean / network.choice_height)
    _, error = network.split(estimate - batch.clean)

    def softened_square(ratio: torch.Tensor) -> torch.Tensor:
        return OUTLIER**2 * ((1 + (ratio / OUTLIER) ** 2).sqrt() - 1)

    # Squared error over the expected error: the optimum is still the mean, but a feature that could be exact keeps
    # a full-sized gradient until it is. Plain squared error would spend itself on what cannot be predicted.
    expected = log_error.clamp(max=2).exp() + SMALLEST_ERROR
    fit = expected.detach() * softened_square(error / expected.detach())
    calibration = softened_square(error.detach() / expected) + expected.log()
    surprise = -(choices * chosen * chances.clamp(min=1e-12).log()).sum()
    # A field of zeros is unused, as the turn of an upright solid is. Held to exactly zero in nearly every token, it
    # would never be learned for the few that use it.
    used = (batch.clean.abs() @ network.membership.T > 0).float() @ network.membership
    _, weights = network.split(used.clamp(min=UNUSED_WEIGHT))
    tokens = batch.owner.numel()
    total = ((numbers * weights * (fit + 0.03 * calibration)).sum() + CHOICE_WEIGHT * surprise) / tokens
    return torch.stack([total, (numbers * error.abs()).sum() / numbers.sum(), surprise / tokens])
