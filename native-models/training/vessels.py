from .recipe import Recipe

VESSEL_RECIPES: dict[str, Recipe] = {}
