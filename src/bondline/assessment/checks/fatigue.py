"""The fatigue limit state: Miner's sum over all the cycles of the service stays below one."""

from collections.abc import Iterator

from bondline.assessment.bond_strength import bond_failure, reversed_failure, used_by
from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.adherend_fatigue import METAL_FATIGUE, adherend_wear
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHESIVE
from bondline.materials.conditions import Reduction
from bondline.materials.fatigue import GENERAL, Wear, factor_at_failure
from bondline.results.limit_states import FATIGUE, LimitState

WORST_OF_FLEXIBLE = 0.3  # of the general curve; assumed
STEADY, TURNING = ("force", "torque"), ("moment", "peel")  # the loads on a rotating shaft
FAR_BEYOND = 100.0  # the factor on a curve's cycles beyond which it is said to be extrapolated

FATIGUE_LIFE = Topic(
    "fatigue",
    "The bond's fatigue strength is an estimate",
    "Under repeated loads a bond cracks at a fraction of its static failure load. Bondline scales an S–N curve on that "
    "load, moves it to your load ratio by Goodman's line, and adds the damage of unlike cycles by Miner's rule. Lives "
    "scatter tenfold, so go by the margin on the load and not by the life. `bondline reduce --test fatigue` makes a "
    "curve from your own tests.",
    ADHESIVE,
    specimen="whole",
    passes=METAL_FATIGUE.passes,
)
_GIVE = "Give a curve from tests as <adhesive.fatigue>."
BY_GENERAL_RULE = FATIGUE_LIFE.warning(
    "The adhesive has no fatigue curve, so the lowest published one is taken: {ratio:%} of the static load at a "
    "million cycles. Other joints have lasted at twice that load.",
    _GIVE,
)
NOT_FOR_RUBBER = FATIGUE_LIFE.unchecked(
    "The general fatigue curve is for rigid adhesives, and this one is flexible.", _GIVE
)
EXTRAPOLATED = FATIGUE_LIFE.warning(
    "The fatigue curve is extrapolated from {tested:,.0f} to {cycles:,.0f} cycles, with no endurance limit.", _GIVE
)
MAY_ROTATE = FATIGUE_LIFE.warning(
    "The tube is twisted and bent, so it may be a rotating shaft. To be safe either way, its bending is taken to "
    "reverse in each cycle, and its other loads to come and go.",
    "Say whether it turns under its bending, as <service.rotating> = true or false.",
)
STEADY_TORQUE = FATIGUE_LIFE.warning(
    "The torque and the force on a rotating tube are taken to stay, so they do no fatigue damage of their own.",
    "If they come and go as often as it turns, give <service.load_ratio>.",
)
TAKEN_AS_STILL = FATIGUE_LIFE.warning(
    "The tube is taken not to rotate, so its bending has the same load ratio as its other loads.",
    "If it turns under its bending, set <service.rotating> = true.",
)
THERMAL_CYCLES = FATIGUE_LIFE.unchecked(
    "The joint has no load, and cycles of temperature alone are not checked for fatigue.",
    "If the temperature changes only now and then, give no cycles.",
)


class Fatigue(Check):
    order, for_every_set = 4, False

    def applies(self, case: Case) -> bool:
        return bool(case.duty.cycles or case.duty.history)

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, spectrum = solution.case, solution.case.spectrum
        if case.pattern.thermal or spectrum is None or (failure := bond_failure(solution)) is None:
            return
        if not failure.size:  # it breaks with no load
            return
        demand, forwards = solution.result.demand or failure.size, failure
        if case.rotates and (case.load.force or case.load.torque):
            spectrum = spectrum.with_turning(used_by(solution, STEADY), used_by(solution, TURNING))
        elif case.rotates:
            spectrum = spectrum.with_turning(0.0, demand / failure.size)
        else:
            backwards = (reversed_failure(solution) if spectrum.troughs.min() < 0 else None) or failure
            spectrum = spectrum.over(failure.size / demand, (backwards.size or failure.size) / demand)
            failure = backwards if backwards.size and -spectrum.troughs.min() > spectrum.peaks.max() else forwards
        # Where an adherend fails first, a good adhesive earns the joint nothing, and no curve shows a failure.
        curves = [case.adhesive.fatigue or GENERAL, *[GENERAL] * bool(failure.where.adherend)]
        wears = [Wear(curve, spectrum) for curve in curves]
        factor, wear = min(((factor_at_failure([each]), each) for each in wears), key=lambda pair: pair[0])
        size, damage = demand * factor, wear.damage() if solution.result.demand else None
        source = "a general rule after Liu et al." if wear.curve is GENERAL else "the adhesive's fatigue curve"
        yield LimitState(
            FATIGUE,
            size,
            case.design.safety_factor,
            failure.where,
            failure.criterion,
            at_most=solution.at_most(failure) * (1.0 if failure.where.adherend else size / failure.size),
            lower_bound=failure.lower_bound,
            reductions=(Reduction(FATIGUE, size / forwards.size, source),),
            life=damage and (case.duty.cycles or case.duty.repeats or 1) / damage,
            damage=damage,
            wear=wear,
            adherend_wear=adherend_wear(solution, solution.result.demand or 0.0),
        )

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, spectrum = solution.case, solution.case.spectrum
        if case.pattern.thermal or spectrum is None:
            yield THERMAL_CYCLES()
            return
        if case.is_ring and case.pattern.bends and case.duty.cycles and case.duty.rotating is None:
            is_reversed = spectrum.troughs.min() == -1
            yield from [MAY_ROTATE()] if case.rotates else [TAKEN_AS_STILL()] * (not is_reversed)
        if case.duty.rotating and spectrum.troughs.min() == 1:
            yield STEADY_TORQUE()
        curve = case.adhesive.fatigue or GENERAL
        if case.adhesive.fatigue is None:
            yield BY_GENERAL_RULE(ratio=GENERAL.ratio)
            yield from [NOT_FOR_RUBBER(keeps=WORST_OF_FLEXIBLE)] * solution.given.adhesive.is_flexible
        if (cycles := float(spectrum.counts.sum())) > FAR_BEYOND * curve.cycles:
            yield EXTRAPOLATED(extent=cycles, tested=curve.cycles, cycles=cycles)


CHECK = Fatigue()
