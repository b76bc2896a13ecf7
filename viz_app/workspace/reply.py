"""What the last command has for the user: a message, a file to download, or text to copy."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, ParamSpec

from solver import InputError
from viz_app.documents.option_labels import in_app_words

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Message:
    words: str
    error: bool = False
    in_player: bool = False  # Show it in the editor or the task panel, not above the player.


class Download(NamedTuple):
    name: str
    media_type: str
    data: bytes


@dataclass
class Reply:
    message: Message | None = None
    download: Download | None = None
    lecture_block: str = ""
    download_count: int = 0  # The browser saves the download each time this grows.

    def attempt(
        self, command: Callable[Arguments, None], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> bool:
        """Clear the last reply and run a command. On InputError, tell the user and return False."""
        self.message, self.download, self.lecture_block = None, None, ""
        try:
            command(*args, **kwargs)
        except InputError as error:
            self.message = Message(in_app_words(error), error=True)
            return False
        return True

    def say(self, sentence: str) -> None:
        """Append a sentence to the message that the user will see."""
        self.message = Message(f"{self.message.words} {sentence}" if self.message else sentence)

    def keep_in_player(self) -> None:
        """Show the pending message in the player's open panel, and not above the player."""
        self.message = self.message and replace(self.message, in_player=True)

    @property
    def for_panel(self) -> list[object]:
        """The words to show in the player's open panel, and whether they report an error."""
        message = self.message if self.message and self.message.in_player else Message("")
        return [message.words, message.error]

    def take_message(self) -> str:
        """Remove and return the pending message, for the caller to show beside its own button."""
        message, self.message = self.message, None
        return message.words if message else ""

    def offer(self, download: Download) -> None:
        self.download, self.download_count = download, self.download_count + 1


def slug(title: str) -> str:
    """Return a title as lower-case words and hyphens, for the name of a download."""
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:60].strip("-")
