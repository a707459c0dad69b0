from .recipe import Recipe
from .vessel_autoencoder import SliceCoding
from .vessel_denoiser import VesselDenoising
from .vessel_regressor import Regressing

VESSEL_RECIPES: dict[str, Recipe] = {
    "vessel-autoencoder": Recipe(SliceCoding, steps=3750, rate=4e-3, compiles=False),
    "vessel-denoiser": Recipe(VesselDenoising, steps=5250, rate=3e-3, compiles=False),
    "vessel-regressor": Recipe(Regressing, steps=2500, rate=4e-3, compiles=False),
}
