"""Tests of the player's modules that use no DOM. They run in the browser's JavaScript engine."""

import json
import random
from fractions import Fraction

import pytest

from solver.families import Recipe, generate
from solver.model.amounts import reduced
from viz_app.exports.paint.why import proof_sketch
from viz_app.exports.why import Subject, proofs_by_step
from viz_app.stories import tell
from viz_app.stories.composition import lay_out
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain, spelled
from viz_app.web import assets
from viz_app.web.assets import join_modules
from viz_app.web.payload import payload


def test_typed_numbers_are_reduced_to_lowest_terms(script):
    typed = {"0.5": "1/2", "2/4": "1/2", " ,50 ": "1/2", "−1 / 3": "-1/3", "+7.": "7", "-0": "0"}
    typed |= dict.fromkeys(["", ".", "1/0", "1 2", "1e3", "five"])
    assert script("panels/answers", "return data.map(lowestTerms)", list(typed)) == list(
        typed.values()
    )


def test_the_player_spells_a_sum_as_python_does(script):
    rng, cases = random.Random(1), []
    for _ in range(600):
        units, decimals = rng.choice(
            [(1, False), (6, False), (3**20, False), (100, True), (10**18, True)]
        )
        cases.append(
            (rng.randint(-3, 9) * rng.randrange(10 ** rng.randint(1, 25)), units, decimals)
        )
    body = "return data.map(([n, units, decimals]) => spellUnits(BigInt(n), {units, decimals}))"
    assert script("paint/sums", body, [(str(n), str(units), d) for n, units, d in cases]) == [
        spelled(reduced(Fraction(n, units)), d) for n, units, d in cases
    ]


def test_seeking_back_restores_every_state(script):
    body = """const timeline = new Timeline(unpack(data));
        const looks = step => (timeline.seek(step), JSON.stringify(
            timeline.states.map(s => Object.values(s).map(all => all.filter(Boolean)))));
        const steps = [...timeline.board.frames.keys()];
        return [steps.map(looks), steps.reverse().map(looks).reverse()]"""
    for method in ("haeupler-tarjan", "wheels"):
        board = lay_out(tell(generate(Recipe("tight", 12, 1)), method))
        forward, back = script("player/timeline", body, payload(board))
        assert forward == back and len(set(forward)) > 10


def test_the_cursor_returns_from_a_detour_and_from_a_proof_to_where_it_was(script):
    body = """const cursor = new Cursor(unpack(data));
        const where = () => [cursor.timeline.step, cursor.choice, cursor.position.inner];
        cursor.moveTo(5);
        cursor.choose({vertex: 1}, false);
        cursor.suspend();
        cursor.load(cursor.board, {});
        cursor.moveTo(9);
        const detour = where();
        cursor.resume();
        const visits = [true, false].map(forProof => {
            cursor.enter(cursor.board, forProof);
            cursor.moveTo(2);
            return [where(), cursor.leave() && where()];
        });
        return [detour, ...visits, cursor.leave()]"""
    board = lay_out(tell(generate(Recipe("tight", 12, 1)), "haeupler-tarjan"))
    assert script("player/cursor", body, payload(board)) == [
        [9, {}, None],
        [[2, {}, None], [5, {"vertex": 1}, None]],  # A host is not told of a proof's steps.
        [[2, {}, 2], [5, {}, None]],
        False,
    ]


def test_every_module_can_be_joined():
    sizes = [len(join_modules(f"{path.parent}/{path.stem}")) for path in assets.WEB.rglob("*.js")]
    assert min(sizes) > 0 and len(join_modules("hosts/playground-page")) == max(sizes)


@pytest.mark.parametrize(
    "line",
    [
        'import { a as b } from "./other.js";',
        'import * as other from "./other.js";',
        'import { a } from "./other.js";\nasync function a() {}',
        "const b = 1;\nexport { b as c };",
    ],
)
def test_joining_refuses_what_it_cannot_do(line, tmp_path, monkeypatch):
    (tmp_path / "other.js").write_text("export const a = 1;\n")
    (tmp_path / "main.js").write_text(f"{line}\n", "utf-8")
    monkeypatch.setattr(assets, "WEB", tmp_path)
    with pytest.raises(ValueError, match="main"):
        join_modules.__wrapped__("main")


@pytest.mark.parametrize("method", [None, "parent-cap", "root-first", "unscaled-cap"])
@pytest.mark.parametrize("size", [6, 12])
def test_the_player_builds_the_same_proof_pictures_as_the_exports(script, method, size):
    board = storyboard_of(generate(Recipe("overflow", size, 2, fractions=size > 6)), method)
    code = """
    const timeline = new Timeline(unpack(data));
    return timeline.board.frames.map((frame, step) => {
      timeline.seek(step);
      const proof = proofFor(frame, timeline.board.scenes[0], timeline.states[0], {});
      return (proof ? proofBoard(timeline, proof).frames : []).map(({ why }) => {
        const { left, right } = why[0][why[1] - 1];
        return [plainText([...left, ...right]), why.slice(1), proofSketch(why)[1].map(
          ([role, y, a, b, units, words, inner]) =>
            [role, ...[y, a, b].map((at) => Math.round(997.3 * at)), units, plainText(words), inner]
        )];
      });
    });"""

    def drawn(why):
        line = why.lines[why.shown - 1]
        pieces = [
            [p.role, *(round(997.3 * at) for at in p[1:4]), p.units, plain(p.words), p.inner]
            for p in proof_sketch(why).pieces
        ]
        return [plain(line.left + line.right), why[1:], pieces]

    ours = [[drawn(frame.why) for frame in frames] for frames in proofs_by_step(board, Subject())]
    assert any(ours) and script("player/player", code, payload(board)) == json.loads(
        json.dumps(ours)
    )
