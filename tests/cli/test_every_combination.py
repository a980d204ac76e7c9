"""Every template and example goes through every model, criterion, output and study.

Each combination must give an answer, unless a table in this file says why it must be refused.
"""

import tomllib
from pathlib import Path

import pytest
from matplotlib.figure import Figure
from support.paths import EXAMPLES

import bondline
from bondline.assessment import analysis
from bondline.joints import joint_types, template

FILES = [*(Path(f"{kind}.toml") for kind in joint_types()), *sorted(EXAMPLES.glob("*.toml"))]
COARSEST = {"analysis.mesh": "coarse", "analysis.refinement": 0.25}
OUTPUTS = ["--plot", "a.png", "--report", "a.html"]
BULK = {"adhesive.tensile_strength": 37, "adhesive.failure_strain": 0.05}
CONSTANTS = {  # These criteria need values that not every file has.
    **dict.fromkeys(["effective-strain", "void-growth", "max-stress"], BULK),
    "triaxiality": BULK | {"adhesive.critical_triaxiality": 0.7},
}


# A criterion needs fields that not every model computes. Each model also takes "none", and must refuse the others.
STRAIN_CRITERIA = {"effective-strain", "void-growth", "triaxiality"}
CRITERIA = {
    "continuum": {"cohesive", "max-stress", *STRAIN_CRITERIA},
    "beam": {"cohesive", "max-stress"},
    "plate": {"cohesive", "max-stress"},
    "harmonic": {"cohesive", "max-stress"},
    "solid": STRAIN_CRITERIA,
    "shell": STRAIN_CRITERIA,
    "hart-smith": {"effective-strain", "max-stress"},
    "volkersen": {"max-stress"},
    "goland-reissner": {"max-stress"},
    "kim-kedward": {"max-stress"},
    "adams-peppiatt": {"max-stress"},
    "boundary-elements": {"mixed-mode"},
    "none": set(),
}
CLOSED_FORMS = {"volkersen", "goland-reissner", "hart-smith", "kim-kedward", "adams-peppiatt"}
# These files have a load that no closed form takes, except Adams and Peppiatt's, which is for a torque.
BEYOND_CLOSED_FORMS = {
    "drive-shaft": "load.torque",
    "peel-bracket": "load.peel",
    "tab-cases": "load.peel",
    "strut": "compression",
}
WITHOUT_LOAD = {"dcb", "enf", "kim-lee-tube"}
WITHOUT_FRACTURE_ENERGY = {"composite-lap", "kim-lee-tube", "lee-kong-lap", "lee-kong-t-peel"}
LAMINATED_LAPS = {"carbon-lap", "composite-lap"}
FASTENED = {"riveted-lap"}  # only a layer in a section can have fasteners
ONLY_SIZED = {"hybrid", "body-joints", "riveted-design"}  # these have loads and rivets, but no model
WITHOUT_CRITERION = {*ONLY_SIZED, "cross-member", "composite-lap", "lee-kong-lap", "lee-kong-t-peel"}
WITH_MESH = {"continuum", "beam", "solid", "shell", "plate", "harmonic", "boundary-elements"}
WITH_DECK = {"continuum", "solid", "shell", "plate", "harmonic"}
BEYOND_A_DECK = {
    "tab-cases": "load.table",  # a deck holds one load case
    "drive-shaft": "load.torque",  # its plane elements cannot twist
    "dcb": "load.force",  # it cannot crack, so it needs a load to stop at
    "enf": "contact",  # it has no contact between the crack's faces
}


def run_refusal(name, model, criterion):
    """Return a word of the message with which `run` must refuse this combination, or None if it must answer."""
    if name in ONLY_SIZED:
        return "bondline size"
    if name in FASTENED and model not in ("continuum", "beam"):
        return "rivet.rows"
    if name in FASTENED and criterion in STRAIN_CRITERIA:
        return "analysis.criterion"
    if model in CLOSED_FORMS - {"adams-peppiatt"} and name in BEYOND_CLOSED_FORMS:
        return BEYOND_CLOSED_FORMS[name]
    if criterion not in {"none", *CRITERIA[model]}:
        return "analysis.criterion"
    if criterion == "none" and name in WITHOUT_LOAD:
        return "load.force"
    if criterion == "cohesive" and name in WITHOUT_FRACTURE_ENERGY:
        return "adhesive.GIc"
    if name in LAMINATED_LAPS and model in ("goland-reissner", "hart-smith"):
        return "isotropic"  # their bending moment is that of two equal, isotropic adherends
    if (name, model) == ("t-peel", "beam"):
        return "joint.fillet"  # the template's fillet carries its load, and the beam model has no fillet
    return None


def export_refusal(name, model):
    if (name, model) == ("drive-shaft", "harmonic"):  # its deck is of bricks
        return None
    return BEYOND_A_DECK.get(name) if model in WITH_DECK else model


def scatter_refusal(name):
    """A Monte Carlo study is of the failure load, so it needs a criterion."""
    return "analysis.criterion" if name in WITHOUT_CRITERION else None


def size_refusal(name):
    """Sizing needs a criterion, and also a load for the joint to carry."""
    return scatter_refusal(name) or ("load.force" if name in WITHOUT_LOAD else None)


def assert_outcome(ran, refusal=None):
    """Assert that the command answered or, if a `refusal` is given, that it refused with that word."""
    if refusal is None:
        assert ran.status == 0, ran.err
    else:
        assert (ran.status, ran.out) == (2, ""), ran.err
        assert refusal in ran.err


@pytest.fixture(autouse=True)
def solved_once(monkeypatch):
    """Commands that differ only in their outputs share one analysis."""
    run, solved = analysis.run, []

    def remembered(case):
        if not solved or solved[0] != case:
            solved[:] = case, run(case)
        return solved[1]

    monkeypatch.setattr(analysis, "run", remembered)


@pytest.fixture(autouse=True)
def unpainted(monkeypatch):
    """Each figure is built, but not painted, which would take ten times as long as its run."""
    monkeypatch.setattr(
        Figure, "savefig", lambda figure, target, **options: isinstance(target, Path) and target.touch()
    )


def settings(overrides):
    return [word for key, value in overrides.items() for word in ("--set", f"{key}={value}")]


def loaded(file):
    return bondline.load(file if file.parent == EXAMPLES else tomllib.loads(template(file.stem).text))


def write_if_template(file):
    if file.parent != EXAMPLES:
        file.write_text(template(file.stem).text, encoding="utf-8")


def marks_for(file):
    """Mark all but a few files as slow. Those few are a bonded joint, a crack and a riveted joint."""
    return () if file.stem in ("bracket", "interface-crack", "hybrid") else pytest.mark.slow


def models_for(file):
    """A template takes them all. Solids and shells are slow, so one laminate stands for the examples there."""
    slow = () if file.parent != EXAMPLES or file.stem == "composite-lap" else ("solid", "shell")
    return [model for model in loaded(file).joint.models if model not in slow]


@pytest.mark.parametrize(
    ("file", "model"),
    [pytest.param(file, model, marks=marks_for(file)) for file in FILES for model in models_for(file)],
    ids=lambda value: getattr(value, "stem", value),
)
def test_each_criterion_and_output(cli, file, model):
    write_if_template(file)
    case = loaded(file)
    plot = ["--plot", "a.png"]
    for criterion in (*case.joint.criteria, "none"):
        chosen = {"analysis.model": model, "analysis.criterion": criterion, **CONSTANTS.get(criterion, {})}
        words = [file, *settings(COARSEST | chosen)]
        if "rivet" in case.joint.tables:
            assert_outcome(cli("size", *words, *OUTPUTS))
        refusal = run_refusal(file.stem, model, criterion)
        assert_outcome(ran := cli("run", *words, "--json", "--report", "a.html", *plot), refusal)
        if refusal:
            continue
        plot = []  # one is enough, because each report builds the same figure
        verdict = ran.json.get("verdict", "")
        assert verdict or not (case.load.force or case.load.displacement)
        assert f'<h1 class="{verdict}">{verdict.upper()}' in Path("a.html").read_text(encoding="utf-8")
        assert_outcome(ran := cli("run", *words))
        assert ran.out.startswith(verdict.upper())
        assert_outcome(cli("run", *words, "--vtu", "a.vtu", "--json"), None if model in WITH_MESH else "--vtu")
        if case.load.moment:  # a deck needs two elements through the thickness to apply it
            words = [file, *settings(chosen)]
        assert_outcome(cli("export", *words, "--out", "a.inp"), export_refusal(file.stem, model))


@pytest.mark.parametrize(
    "file", [pytest.param(file, marks=marks_for(file)) for file in FILES], ids=lambda file: file.stem
)
def test_each_study(cli, file):
    write_if_template(file)
    words = [file, *settings(COARSEST)]
    assert_outcome(cli("run", *words, "--compare", *OUTPUTS), "bondline size" if file.stem in ONLY_SIZED else None)
    if file.stem in ("carbon-lap", "cold-soak", "data-sheet"):
        words += ["--set", "analysis.model=beam"]  # the templates take the studies through the continuum
    swept = cli("sweep", *words, "--vary", "design.safety_factor=1,2", "--out", "a.csv", "--jobs", 1, *OUTPUTS)
    assert_outcome(swept)
    key = "joint.free_length" if hasattr(loaded(file).joint, "diameter") else "joint.width"
    assert_outcome(cli("size", *words, "--for", key, "--between", "24:25", *OUTPUTS), size_refusal(file.stem))
    few = ["--samples", 12, "--percentile", 50, "--spread", "design.safety_factor=5 %", "--jobs", 1]
    assert_outcome(cli("scatter", *words, *few, "--out", "a.csv", *OUTPUTS), scatter_refusal(file.stem))
