"""The errors that users meet."""


class InputError(ValueError):
    """The input cannot be used. The message names the place and the value."""


class InfeasibleError(InputError):
    """A schedule breaks a rule of its problem."""


class NotFetched(ModuleNotFoundError):
    """In a browser, a package that is needed could not be downloaded. The message says which."""


def quote(value: object, limit: int = 60) -> str:
    """A value as an error message shows it, cut short if it is long."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        return "a huge number"
    return text if len(text) <= limit else text[: limit - 1] + "…"
