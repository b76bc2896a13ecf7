"""Put stories on the page: one alone, or two in lockstep."""

from collections.abc import Collection, Generator, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest

from viz_app.drawing.arrange import FULL, HALF, STACKED_TREES, TREES, arrange, inset
from viz_app.drawing.metrics import DOTS, Size
from viz_app.stories.frame_parts import aside
from viz_app.stories.previews import PreviewStep
from viz_app.stories.race import by_count, with_counts
from viz_app.stories.script import Beat, Pair, Story
from viz_app.storyboard.frames import (
    ArcLook,
    Change,
    Frame,
    Holding,
    Line,
    Pane,
    Panel,
    Question,
    Scene,
    Storyboard,
    VertexLook,
)
from viz_app.storyboard.text import Span, Text, muted, plain, strong, text

_UNPLACED, _UNBUILT = Scene(*FULL, DOTS, (), ()), Storyboard("", (), ())


def _changes(story: Story) -> list[list[Change]]:
    """By scene."""
    changes: list[list[Change]] = [list(story.room), *([] for _ in story.more)]
    for beat in story.beats:
        for change in beat.frame.changes:
            changes[change.scene].append(change)
    return changes


def _first_alarm(frames: Sequence[Frame], label: str) -> tuple[tuple[str, int], ...]:
    return tuple((label, step) for step, frame in enumerate(frames) if frame.alarm)[:1]


def alone(story: Story, pinned: bool = False, wanted: PreviewStep | None = None) -> Storyboard:
    """If one step is `wanted`, the other scenes, views and inner_runs are left empty."""
    pauses = placing(story, pinned, wanted)
    try:
        while True:
            next(pauses)
    except StopIteration as end:
        board: Storyboard = end.value
        return board


def placing(
    story: Story, pinned: bool = False, wanted: PreviewStep | None = None
) -> Generator[None, None, Storyboard]:
    """The same, with a pause after each scene, and one at the end."""
    own, *others = _changes(story)
    scene = replace(
        arrange(story.network, own, FULL, story.tree, pinned), nested_bars=story.nested_bars
    )
    yield None
    shown = wanted and story.beats[wanted.among(len(story.beats))].frame.all_scenes
    more = []
    for k, (network, changes) in enumerate(zip(story.more, others, strict=True), 1):
        more.append(_UNPLACED if shown and k not in shown else arrange(network, changes, FULL, {}))
        yield None
    story, scene = _with_trees(story, scene, TREES, wanted)
    if scene.diagram:
        scene = replace(scene, inset=inset(story.network, replace(scene, diagram=None)))
    frames = []
    for beat in story.beats:
        inner_runs = []
        for label, tell in beat.inner_runs:
            board = _UNBUILT if wanted else (yield from placing(tell()))
            inner_runs.append((label, board))
        frames.append(
            replace(beat.frame, inner_runs=tuple(inner_runs)) if inner_runs else beat.frame
        )
    yield None
    title = story.network.title or story.title
    return Storyboard(title, (scene, *more), tuple(frames), _first_alarm(frames, "First break"))


def _with_trees(
    story: Story,
    scene: Scene,
    size: Size,
    wanted: PreviewStep | None,
    holders: Collection[int] = (),
) -> tuple[Story, Scene]:
    if story.trees is None:
        return story, scene
    drawing = wanted is None or wanted.trees
    diagram, changes = story.trees(size, holders) if drawing else (None, [[]] * story.tree_beats)
    drawn = (
        replace(
            beat, frame=replace(beat.frame, changes=(*beat.frame.changes, *more), in_trees=True)
        )
        if beat.frame.chapter  # a skimmed story's blank frames stay as they are
        else beat
        for beat, more in zip(story.beats, changes, strict=False)
    )
    beats = (*drawn, *story.beats[len(changes) :])
    return replace(story, beats=beats), replace(scene, diagram=diagram)


def side_by_side(
    left: Story, right: Story, band: float = 0, wanted: PreviewStep | None = None
) -> Storyboard:
    """Two runs on one network, with one layout and one cursor, and a `band` free under them."""
    half, stacked = (HALF[0], HALF[1] - band), (STACKED_TREES[0], STACKED_TREES[1] - band / 2)
    changes = _changes(left), _changes(right)
    both = [*changes[0][0], *changes[1][0]]
    if left.network.arcs == right.network.arcs:
        placed = [arrange(left.network, both, half, left.tree or right.tree)] * 2
    else:  # a narrator has added arcs of its own
        placed = [
            arrange(s.network, c[0], half, s.tree)
            for s, c in zip((left, right), changes, strict=True)
        ]
    first, second = (
        replace(scene, title=story.title, subtitle=story.subtitle, nested_bars=story.nested_bars)
        for scene, story in zip(placed, (left, right), strict=True)
    )
    if left.trees and right.trees:
        # Both trees must fold alike.
        holders = {c.element for c in both if isinstance(c.look, Holding) and c.look.held != "0"}
        left, first = _with_trees(left, first, stacked, wanted, holders)
        right, second = _with_trees(right, second, stacked, wanted, holders)
    scenes, beats = [first, second], []
    for side, story in enumerate((left, right)):
        numbers = {0: side}  # second views are for a run that is shown alone
        for k in sorted({beat.frame.scenes[0] for beat in story.beats} - {0}):
            numbers[k] = len(scenes)
            scene = arrange(story.more[k - 1], changes[side][k], half, {})
            scenes.append(replace(scene, title=story.title, subtitle=story.subtitle))
        beats.append([_renumbered(beat, numbers) for beat in story.beats])
    pairs = _paired(beats[0], beats[1], _is_race(left, right))
    standing = list(_standing(pairs))
    frames = list(
        map(partial(_joined, final=standing[-1]), pairs, [(None, None), *pairs], standing)
    )
    if _is_race(left, right):
        frames = list(with_counts(frames, pairs, standing))
    differ = [
        ("First difference", step)
        for step, (a, b) in enumerate(pairs)
        if a
        and b
        and a.outcome is not None
        and b.outcome is not None
        and (a.key, a.outcome) != (b.key, b.outcome)
    ]
    for _, step in differ[:1]:
        frames[step] = replace(frames[step], moments=(*frames[step].moments, "first difference"))
    checks = [frame.alarm.check for frame in frames if frame.alarm]
    broken = _first_alarm(frames, "First overflow" if checks[:1] == ["capacity"] else "First break")
    title = f"{left.title} and {right.title}"
    return Storyboard(title, tuple(scenes), tuple(frames), (*differ[:1], *broken))


def first_break(left: Story, right: Story, side: int) -> int | None:
    """The step, side by side, at which a check first breaks on one side: 0 is the left."""
    beats = (pair[side] for pair in _paired(left.beats, right.beats, _is_race(left, right)))
    return next((step for step, beat in enumerate(beats) if beat and beat.frame.alarm), None)


def _renumbered(beat: Beat, numbers: Mapping[int, int]) -> Beat:
    frame = beat.frame
    return replace(
        beat,
        frame=replace(
            frame,
            scenes=(numbers[frame.scenes[0]],),
            changes=tuple(
                c._replace(scene=numbers[c.scene]) for c in frame.changes if c.scene in numbers
            ),
            pulses=tuple(
                p._replace(scene=numbers[p.scene]) for p in frame.pulses if p.scene in numbers
            ),
        ),
    )


def _is_race(left: Story, right: Story) -> bool:
    counting = all(story.beats[-1].looked is not None for story in (left, right))
    return counting and left.races != right.races


def _paired(left: Sequence[Beat], right: Sequence[Beat], race: bool) -> list[Pair]:
    return list((by_count if race else _in_lockstep)(left, right))


def _standing(pairs: Sequence[Pair]) -> Iterator[tuple[Beat, Beat]]:
    """The latest beat of each side, at each step. Both sides have the first."""
    left, right = pairs[0]
    for pair in pairs:
        left, right = pair[0] or left, pair[1] or right
        assert left and right
        yield left, right


def _in_lockstep(left: Sequence[Beat], right: Sequence[Beat]) -> Iterator[Pair]:
    """Beats with the same key go together; between those, each side runs at its own pace."""
    place = {beat.key: j for j, beat in enumerate(right) if beat.key is not None}
    common = [(k, place[beat.key]) for k, beat in enumerate(left) if beat.key in place]
    i = j = furthest = 0
    for (k, match), due in zip(common, sorted(m for _, m in common), strict=True):
        furthest = max(furthest, match)
        if j <= match == due == furthest:  # not where the two take their vertices in other orders
            yield from zip_longest(left[i:k], right[j:match])
            yield left[k], right[match]
            i, j = k + 1, match + 1
    yield from zip_longest(left[i:], right[j:])


def _headline(beats: Sequence[Beat], together: bool, one_is_over: bool) -> tuple[Text, Text]:
    """Return the subtitle and the sentence, which may be empty, for one step of two runs."""
    first, last = beats[0].frame, beats[-1].frame
    if len(beats) == 2 and not together:
        if first.chapter == last.chapter:
            return last.subtitle, text("Each side takes its own next step.")
        sentence = text(
            Span("Left: ", "left"), f"{first.chapter}. ",
            Span("Right: ", "right"), f"{last.chapter}.",
        )  # fmt: skip
        return text(strong("Side by side"), muted("  Each method takes its next step")), sentence
    lead = beats[-1].lead if together and not one_is_over else ()
    return last.subtitle, lead or (last.sentence if len(beats) == 1 else ())


def _changes_of_both(pair: Pair, before: Pair) -> Iterator[Change]:
    for beat, earlier in zip(pair, before, strict=True):
        yield from beat.frame.changes if beat else _at_rest(earlier)


def _joined(pair: Pair, before: Pair, standing: tuple[Beat, Beat], final: Pair) -> Frame:
    present = [(side, beat) for side, beat in enumerate(pair) if beat]
    first, last = present[0][1], present[-1][1]
    together = first.key is not None and first.key == last.key
    over = [
        beat is None and now is end for beat, now, end in zip(pair, standing, final, strict=True)
    ]
    subtitle, sentence = _headline([beat for _, beat in present], together, any(over))
    legend = {key.words: key for _, beat in present for key in beat.frame.legend}
    return Frame(
        last.frame.chapter,
        subtitle,
        sentence or text("Both sides take the same step."),
        last.frame.tick if together else "",
        facts=last.frame.facts,
        legend=tuple(legend.values()),
        panels=tuple(
            _strip(final[side] if over[side] else beat, plain(sentence))
            for side, beat in enumerate(pair)
        ),
        scenes=tuple(beat.frame.scenes[0] for beat in standing),
        changes=tuple(_changes_of_both(pair, before)),
        pulses=tuple(pulse for _, beat in present for pulse in beat.frame.pulses),
        questions=next((_about(side, b) for side, b in present if b.frame.questions), ()),
        landmarks=tuple(dict.fromkeys(first.frame.landmarks + last.frame.landmarks)),
        moments=tuple(dict.fromkeys(first.frame.moments + last.frame.moments)),
        in_trees=first.frame.in_trees and last.frame.in_trees,
        alarm=first.frame.alarm or last.frame.alarm,
    )


def _about(side: int, beat: Beat) -> tuple[Question, ...]:
    """A side's questions, which say so: the other side may have another answer."""
    label = (Span("On the left: ", "left"), Span("On the right: ", "right"))[side]
    (scene,), questions = beat.frame.scenes, beat.frame.questions
    return tuple(replace(q, prompt=text(label, q.prompt), scene=scene) for q in questions)


def _at_rest(last: Beat | None) -> Iterator[Change]:
    """While a side waits, nothing on it is current."""
    for change in last.frame.changes if last else ():
        if isinstance(change.look, VertexLook | ArcLook) and change.look.tone == "current":
            yield change._replace(look=replace(change.look, tone=""))


def _strip(beat: Beat | None, headline: str) -> Panel:
    """What one side did, under its drawing."""
    if beat is None:
        return (Pane("Step", (aside("Nothing to do in this step."),)),)
    said = [Line(beat.frame.sentence)] if plain(beat.frame.sentence) != headline else []
    lines = (*said, *([beat.gauge] if beat.gauge else []))
    return (Pane("Step", lines or (Line(beat.frame.subtitle),)),)
