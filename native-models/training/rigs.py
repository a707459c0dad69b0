from .recipe import Recipe

RIG_RECIPES: dict[str, Recipe] = {}
