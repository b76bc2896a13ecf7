"""Reword a reader's notes and errors for the app, where a control takes the place of a flag."""

from solver import InputError
from solver.formats.messages import Settings, format_message, message_of
from solver.model.phrases import listed

CONTROLS = {  # The label of each reading option.
    "format": "Format",
    "layout": "Layout of numbers",
    "sign": "A positive number is a",
    "capacity": "Capacity field",
    "unlimited": "Value that means unlimited",
    "nodes": "Vertex table or TNTP trips",
    "source": "Send from",
    "sink": "To",
    "amount": "Amount",
}


def in_app_words(said: InputError | str) -> str:
    return format_message(said if isinstance(said, str) else message_of(said), _controls)


def _controls(settings: Settings) -> str:
    return listed([f"“{CONTROLS[o]}{': ' * bool(value)}{value}”" for o, value in settings.items()])
