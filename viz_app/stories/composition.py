"""Lay out stories as a storyboard: one alone, or two side by side."""

from collections.abc import Collection, Generator, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest

from viz_app.drawing.arrange import FULL, HALF, STACKED_TREES, TREES, arrange, inset
from viz_app.drawing.metrics import DOTS, Size
from viz_app.stories.frame_parts import aside
from viz_app.stories.previews import PreviewStep
from viz_app.stories.script import Pair, Story, StoryStep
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


def _changes_by_scene(story: Story) -> list[list[Change]]:
    changes: list[list[Change]] = [list(story.reserved_looks), *([] for _ in story.more_networks)]
    for step in story.steps:
        for change in step.frame.changes:
            changes[change.scene].append(change)
    return changes


def _first_alarm(frames: Sequence[Frame], label: str) -> tuple[tuple[str, int], ...]:
    return tuple((label, i) for i, frame in enumerate(frames) if frame.alarm)[:1]


def lay_out(story: Story, pinned: bool = False, wanted: PreviewStep | None = None) -> Storyboard:
    """Lay out the drawings of one run. If a step is `wanted`, lay out only those that it shows."""
    pauses = lay_out_in_slices(story, pinned, wanted)
    try:
        while True:
            next(pauses)
    except StopIteration as end:
        storyboard: Storyboard = end.value
        return storyboard


def lay_out_in_slices(
    story: Story, pinned: bool = False, wanted: PreviewStep | None = None
) -> Generator[None, None, Storyboard]:
    """Lay out a run's drawings, yielding after each one and at the end so the caller can pause."""
    own, *others = _changes_by_scene(story)
    scene = arrange(story.network, own, FULL, story.tree, pinned)
    scene = replace(scene, nested_bars=story.nested_bars)
    yield None
    shown = wanted and story.steps[wanted.index_in(len(story.steps))].frame.all_scenes
    more = []
    for k, (network, changes) in enumerate(zip(story.more_networks, others, strict=True), 1):
        more.append(_UNPLACED if shown and k not in shown else arrange(network, changes, FULL, {}))
        yield None
    story, scene = _with_trees(story, scene, TREES, wanted)
    if scene.diagram:
        scene = replace(scene, inset=inset(story.network, replace(scene, diagram=None)))
    frames = []
    for step in story.steps:
        inner_runs = []
        for label, tell in step.inner_runs:
            storyboard = _UNBUILT if wanted else (yield from lay_out_in_slices(tell()))
            inner_runs.append((label, storyboard))
        frames.append(
            replace(step.frame, inner_runs=tuple(inner_runs)) if inner_runs else step.frame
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
    """Add the diagram of T and U to a run that has one, and its changes to each frame."""
    if story.trees is None:
        return story, scene
    drawing = wanted is None or wanted.trees
    diagram, changes = story.trees(size, holders) if drawing else (None, [[]] * story.tree_steps)
    steps = list(story.steps)
    for i, (step, marks) in enumerate(zip(story.steps, changes, strict=False)):
        if step.frame.chapter:  # The blank frames of skipped steps stay blank.
            steps[i] = step.amended(changes=(*step.frame.changes, *marks), in_trees=True)
    return replace(story, steps=tuple(steps)), replace(scene, diagram=diagram)


def side_by_side(
    left: Story, right: Story, band: float = 0, wanted: PreviewStep | None = None
) -> Storyboard:
    """Lay out two runs on one network side by side, leaving a height `band` free below them."""
    half, stacked = (HALF[0], HALF[1] - band), (STACKED_TREES[0], STACKED_TREES[1] - band / 2)
    changes = _changes_by_scene(left), _changes_by_scene(right)
    both = [*changes[0][0], *changes[1][0]]
    if left.network.arcs == right.network.arcs:
        placed = [arrange(left.network, both, half, left.tree or right.tree)] * 2
    else:  # One narrator has added arcs, so each side needs its own layout.
        placed = [
            arrange(s.network, c[0], half, s.tree)
            for s, c in zip((left, right), changes, strict=True)
        ]
    first, second = (
        replace(scene, title=story.title, subtitle=story.subtitle, nested_bars=story.nested_bars)
        for scene, story in zip(placed, (left, right), strict=True)
    )
    if left.trees and right.trees:
        # Both sides must fold away the same vertices of their trees.
        holders = {c.element for c in both if isinstance(c.look, Holding) and c.look.held != "0"}
        left, first = _with_trees(left, first, stacked, wanted, holders)
        right, second = _with_trees(right, second, stacked, wanted, holders)
    scenes, renumbered = [first, second], []
    for side, story in enumerate((left, right)):
        numbers = {0: side}  # Second views are left out: only a run shown alone has them.
        for k in sorted({step.frame.scenes[0] for step in story.steps} - {0}):
            numbers[k] = len(scenes)
            scene = arrange(story.more_networks[k - 1], changes[side][k], half, {})
            scenes.append(replace(scene, title=story.title, subtitle=story.subtitle))
        steps = tuple(_renumber_scenes(step, numbers) for step in story.steps)
        renumbered.append(replace(story, steps=steps))
    pairs = _pair_steps(*renumbered)
    latest = list(_latest_steps(pairs))
    frames = list(map(partial(_join_pair, final=latest[-1]), pairs, [(None, None), *pairs], latest))
    if _is_race(left, right):
        from viz_app.stories.race import with_counts

        frames = list(with_counts((left, right), frames, pairs, latest))
    differ = [("First difference", i) for i, pair in enumerate(pairs) if _differ(*pair)]
    for _, i in differ[:1]:
        frames[i] = replace(frames[i], moments=(*frames[i].moments, "first difference"))
    checks = [frame.alarm.check for frame in frames if frame.alarm]
    broken = _first_alarm(frames, "First overflow" if checks[:1] == ["capacity"] else "First break")
    title = f"{left.title} and {right.title}"
    return Storyboard(title, tuple(scenes), tuple(frames), (*differ[:1], *broken))


def first_break(left: Story, right: Story, side: int) -> int | None:
    """Return the first step of a two-run comparison where run `side` (0 is left) fails a check."""
    steps = (pair[side] for pair in _pair_steps(left, right))
    return next((i for i, step in enumerate(steps) if step and step.frame.alarm), None)


def _differ(a: StoryStep | None, b: StoryStep | None) -> bool:
    if not a or not b or a.outcome is None or b.outcome is None:
        return False
    return (a.key, a.outcome) != (b.key, b.outcome)


def _renumber_scenes(step: StoryStep, numbers: Mapping[int, int]) -> StoryStep:
    """Renumber the drawings that a step refers to, and drop changes to those not in `numbers`."""
    frame = step.frame
    changes = tuple(c._replace(scene=numbers[c.scene]) for c in frame.changes if c.scene in numbers)
    pulses = tuple(p._replace(scene=numbers[p.scene]) for p in frame.pulses if p.scene in numbers)
    return step.amended(scenes=(numbers[frame.scenes[0]],), changes=changes, pulses=pulses)


def _is_race(left: Story, right: Story) -> bool:
    return bool(left.counted_run and right.counted_run) and left.races != right.races


def _pair_steps(left: Story, right: Story) -> list[Pair]:
    if not _is_race(left, right):
        return list(_in_lockstep(left.steps, right.steps))
    from viz_app.stories.race import pair_by_count  # Imported late, since it loads other methods.

    return list(pair_by_count(left, right))


def _latest_steps(pairs: Sequence[Pair]) -> Iterator[tuple[StoryStep, StoryStep]]:
    """Yield the pair of steps to show at each moment of a comparison. A run that waits repeats."""
    left, right = pairs[0]
    for pair in pairs:
        left, right = pair[0] or left, pair[1] or right
        assert left and right
        yield left, right


def _in_lockstep(left: Sequence[StoryStep], right: Sequence[StoryStep]) -> Iterator[Pair]:
    """Align two runs by pairing steps with equal keys. In between, each advances independently."""
    place = {step.key: j for j, step in enumerate(right) if step.key is not None}
    common = [(k, place[step.key]) for k, step in enumerate(left) if step.key in place]
    i = j = furthest = 0
    for (k, match), due in zip(common, sorted(m for _, m in common), strict=True):
        furthest = max(furthest, match)
        if j <= match == due == furthest:  # False where the sides' vertex orders differ.
            yield from zip_longest(left[i:k], right[j:match])
            yield left[k], right[match]
            i, j = k + 1, match + 1
    yield from zip_longest(left[i:], right[j:])


def _headline(steps: Sequence[StoryStep], together: bool, one_is_done: bool) -> tuple[Text, Text]:
    """Return the subtitle and the sentence (possibly empty) for a step of a two-run comparison."""
    first, last = steps[0].frame, steps[-1].frame
    if len(steps) == 2 and not together:
        if first.chapter == last.chapter:
            return last.subtitle, text("Each side takes its own next step.")
        sentence = text(
            Span("On the left: ", "left"), f"{first.chapter}. ",
            Span("On the right: ", "right"), f"{last.chapter}.",
        )  # fmt: skip
        return text(strong("Side by side"), muted("  Each method takes its next step")), sentence
    lead = steps[-1].lead if together and not one_is_done else ()
    return last.subtitle, lead or (last.sentence if len(steps) == 1 else ())


def _changes_of_both(pair: Pair, before: Pair) -> Iterator[Change]:
    """Yield the drawing changes of two compared runs. A run that must wait loses its highlights."""
    for step, earlier in zip(pair, before, strict=True):
        if step:
            yield from step.frame.changes
        elif earlier:
            for change in earlier.frame.changes:
                if isinstance(change.look, VertexLook | ArcLook) and change.look.tone == "current":
                    yield change._replace(look=replace(change.look, tone=""))


def _join_pair(pair: Pair, before: Pair, latest: tuple[StoryStep, StoryStep], final: Pair) -> Frame:
    """Combine a step from each of two compared runs into one side-by-side frame."""
    present = [(side, step) for side, step in enumerate(pair) if step]
    first, last = present[0][1], present[-1][1]
    together = first.key is not None and first.key == last.key
    done = [step is None and now is end for step, now, end in zip(pair, latest, final, strict=True)]
    subtitle, sentence = _headline([step for _, step in present], together, any(done))
    legend = {key.words: key for _, step in present for key in step.frame.legend}
    return Frame(
        last.frame.chapter,
        subtitle,
        sentence or text("Both sides take the same step."),
        last.frame.tick if together else "",
        facts=last.frame.facts,
        legend=tuple(legend.values()),
        panels=tuple(
            _side_panel(final[side] if done[side] else step, plain(sentence))
            for side, step in enumerate(pair)
        ),
        scenes=tuple(step.frame.scenes[0] for step in latest),
        changes=tuple(_changes_of_both(pair, before)),
        pulses=tuple(pulse for _, step in present for pulse in step.frame.pulses),
        questions=next((_label_questions(side, b) for side, b in present if b.frame.questions), ()),
        landmarks=tuple(dict.fromkeys(first.frame.landmarks + last.frame.landmarks)),
        moments=tuple(dict.fromkeys(first.frame.moments + last.frame.moments)),
        in_trees=first.frame.in_trees and last.frame.in_trees,
        alarm=first.frame.alarm or last.frame.alarm,
    )


def _label_questions(side: int, step: StoryStep) -> tuple[Question, ...]:
    """Prefix a step's questions with "On the left" or "On the right", as two runs may disagree."""
    label = (Span("On the left: ", "left"), Span("On the right: ", "right"))[side]
    (scene,), questions = step.frame.scenes, step.frame.questions
    return tuple(replace(q, prompt=text(label, q.prompt), scene=scene) for q in questions)


def _side_panel(step: StoryStep | None, headline: str) -> Panel:
    if step is None:
        return (Pane("Step", (aside("Nothing to do in this step."),)),)
    said = [Line(step.frame.sentence)] if plain(step.frame.sentence) != headline else []
    lines = (*said, *([step.gauge] if step.gauge else []))
    return (Pane("Step", lines or (Line(step.frame.subtitle),)),)
