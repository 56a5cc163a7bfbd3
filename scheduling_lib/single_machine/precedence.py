from ..model.precedence import by_key as by_key
