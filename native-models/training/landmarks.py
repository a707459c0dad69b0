from .recipe import Recipe

LANDMARK_RECIPES: dict[str, Recipe] = {}
