"""Read a question block: a multiple-choice question, with feedback for each option."""

from dataclasses import replace

from viz_app.course.lecture.errors import LineError
from viz_app.course.lecture.markdown import Fenced, WrittenBlock
from viz_app.course.lecture.settings import BlockSettings, read_settings
from viz_app.course.lecture.spans import TextReader
from viz_app.storyboard.frames import Block, Frame, Prose
from viz_app.storyboard.text import Text, alert, good, text

MAX_OPTIONS = 9  # Each option is chosen with a digit key.
_EXAMPLES = {"ask": '"Why?"', "options": '["This", "That"]', "answer": "2"}
_KEYS = (*_EXAMPLES, "feedback")


def read_question(fenced: Fenced, reader: TextReader) -> list[WrittenBlock]:
    """Parse a multiple-choice question into text blocks: the prompt, then options with feedback."""
    line, settings = fenced.line, read_settings(fenced, _KEYS, reader)
    for key, example in _EXAMPLES.items():
        if key not in settings.values:
            raise LineError(line, f"A question block needs {key}, as in {key} = {example}.")
    ask, answer, at = settings.values["ask"], settings.values["answer"], settings.line_of
    if not (isinstance(ask, str) and ask.strip()):
        raise LineError(at("ask"), "ask takes the question, in quotes.")
    options = _texts(settings, "options")
    if not (2 <= len(options) <= MAX_OPTIONS and all(options)):
        raise LineError(at("options"), f"Give from 2 to {MAX_OPTIONS} options, none of them empty.")
    if type(answer) is not int or not 1 <= answer <= len(options):
        raise LineError(
            at("answer"),
            f"answer is the right option's number, from 1 to {len(options)}, with no quotes.",
        )
    feedback = _texts(settings, "feedback") or [()] * len(options)
    if len(feedback) != len(options):
        raise LineError(
            at("feedback"),
            f"There are {len(options)} options, but feedback for {len(feedback)}. "
            'Write "" for one that has none.',
        )
    prompt = tuple(span._replace(role="strong") for span in reader.string(ask, at("ask")))
    written = [WrittenBlock(line, Block("paragraph", prompt), paused=(None,) * fenced.paused)]
    for number, (option, reason) in enumerate(zip(options, feedback, strict=True), 1):
        verdict = (
            Block("right", text(good("Right. "), reason), 1)
            if number == answer
            else Block("wrong", text(alert("Not right. "), reason), 1)
        )
        written += [
            WrittenBlock(line, Block("option", option, 1, str(number))),
            WrittenBlock(line, verdict),
        ]
    return written


def _texts(settings: BlockSettings, key: str) -> list[Text]:
    items, line = settings.values.get(key, []), settings.line_of(key)
    if not (isinstance(items, list) and all(type(item) in (str, int) for item in items)):
        raise LineError(line, f'{key} is a list, as in {key} = ["This", "That"].')
    return [settings.reader.string(str(item), line) for item in items]


def stages(question: Prose) -> list[tuple[str, Prose]]:
    """Return a quiz question unanswered and then answered, each with its symbol on the timeline."""
    return [("?", question), ("!", replace(question, answered=True))]


def slide_frames(frame: Frame, *proses: Prose) -> list[Frame]:
    """Return the frames that reveal a slide bit by bit, answering any question before going on."""
    frames, asked = [], False
    for prose in proses:
        asks = not asked and any(block.kind == "option" for block in prose.blocks)
        for tick, shown in stages(prose) if asks else [("", replace(prose, answered=asked))]:
            frames.append(replace(frame, prose=shown, tick=tick))
        asked |= asks
    return frames
