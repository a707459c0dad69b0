from .recipe import Recipe

TISSUE_RECIPES: dict[str, Recipe] = {}
