import pytest

from hangarplan.solvers.dqn.comparison import compare
from hangarplan.studies.training.summary import HeldOut, PlanFigures
from hangarplan.studies.training.verdict import training_verdict


def verdict(**costs):
    """Return the verdict on these costs, which are by way of choosing and then by state."""
    zeros = dict.fromkeys(PlanFigures.model_fields, 0)
    results = {name: [zeros | {"cost": cost} for cost in own] for name, own in costs.items()}
    return training_verdict(HeldOut.model_validate(compare(results)))


def test_the_model_is_compared_with_each_plain_choice():
    found = verdict(dqn=[109, 110, 111], earliest_deadline=[100, 100, 100], random=[100, 130, 111])
    assert found == (
        "On 3 held-out states, the model costs 10.0% more than earliest-deadline choice, "
        "and cannot be told from random choice."
    )


@pytest.mark.parametrize(
    ("model", "other", "words"), [(99_998, 100_000, "2.0 FH less"), (5, 0, "5.0 FH more")]
)
def test_a_difference_that_has_no_share_to_show_is_given_in_flight_hours(model, other, words):
    assert f"costs {words} than random" in verdict(dqn=[model, model], random=[other, other])
