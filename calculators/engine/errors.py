"""Refusals that read as English here and can be translated by whoever shows them."""

from collections.abc import Callable


def gettext_noop(message: str) -> str:
    """Marks a message for the translation catalog without needing Django."""
    return message


class InputError(ValueError):
    """Input that cannot be calculated. `where` names the element or field at fault."""

    def __init__(self, template: str, where: str = "", **values: object) -> None:
        super().__init__(template)
        self.template = template
        self.where = where
        self.values = values

    def render(self, translate: Callable[[str], str] = str, show: Callable[[object], str] = str) -> str:
        message = translate(self.template) % {name: show(value) for name, value in self.values.items()}
        return f"{self.where}: {message}" if self.where else message

    def __str__(self) -> str:
        return self.render()
