import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.document import Lead, Transformation, TransformLead
from acquire.equation_parser import parse_equation
from acquire.equations import (
    evaluate_transformation,
    fill_calculated_leads,
    linear_equation,
    linear_weights,
)
from acquire.errors import DataError
from tests.formats.documents import plain_document

DOCUMENT = plain_document([[3], [-8]], limb_leads_uv={"aVF": np.array([5.0])})


def value_of(equation):
    transformation = Transformation("T", (TransformLead("V1", equation),))
    return evaluate_transformation(DOCUMENT, transformation)["V1"][0]


@pytest.mark.parametrize(
    ("equation", "value"),
    [
        ("1+2*3", 7),
        ("10-4-3", 3),
        ("24/4/2", 3),
        ("2*-[Lead1]", -6),
        ("--[Lead1]", 3),
        ("-[Lead1]+1", -2),
        ("{([Lead1] + [LEAD 2]) / 2}*2", -5),
        ("1.5E+1*[limbLead_avf]-.5", 74.5),
        ("+".join(["[Lead1]"] * 5000), 15_000),
    ],
    ids=range(9),
)
def test_arithmetic_has_its_usual_rules(equation, value):
    assert value_of(equation) == value


@pytest.mark.parametrize(
    ("equation", "reason"),
    [
        ("", "ends where"),
        ("1+", "ends where"),
        ("2[Lead1]", "lacks an operator"),
        ("(1}", "closes nothing"),
        ("(1", "never closed"),
        ("2**3", "where a number"),
        ("1,5*[Lead1]", "','"),
        ("abs([Lead1])", "'a'"),
        ("[V1]", "not a lead"),
        ("[Lead3]", r"\[Lead3\], which the document lacks"),
        ("1e999", "too large"),
        ("1e300*1e300", "overflows"),
        ("0/([Lead1]-3)", "divides by zero"),
        ("(" * 65 + "1" + ")" * 65, "over 64 deep"),
        ("1+" * 100_001 + "1", "over the limit"),
    ],
    ids=range(15),
)
def test_a_fault_names_the_lead_and_the_reason(equation, reason):
    with pytest.raises(DataError, match=f"^V1: .*{reason}"):
        value_of(equation)


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*"+-*/(){}[].e 12", "[Lead1]"]), max_size=12).map("".join))
def test_whatever_parses_can_be_worked_out(equation):
    try:
        parse_equation(equation)
        assert np.isfinite(value_of(equation))
    except DataError as error:
        assert "equation" in str(error) or "not a lead" in str(error)


@given(st.dictionaries(st.sampled_from(["Lead1", "Lead2", "limbLeadaVF"]), st.floats(-9, 9)))
def test_weights_survive_as_an_equation(weights):
    expected = {name: weight for name, weight in weights.items() if weight}
    assert linear_weights(linear_equation(weights)) == expected


@pytest.mark.parametrize("equation", ["[Lead1]*[Lead2]", "1/[Lead1]", "[Lead1]+1"])
def test_only_a_weighted_sum_has_weights(equation):
    with pytest.raises(DataError, match="not a weighted sum"):
        linear_weights(equation)


def chain(*equations):
    leads = tuple(Lead(n, 0, 0, equation=text) for n, text in enumerate(equations, 1))
    return plain_document([[4]] * len(leads), leads=leads)


def test_an_equation_may_use_a_later_one():
    fill_calculated_leads(document := chain("[Lead2]+1", "2*[Lead3]", None))
    assert document.values_uv[:, 0].tolist() == [9, 8, 4]


def test_a_cycle_is_shown():
    with pytest.raises(DataError, match="Lead1 -> Lead2 -> Lead1"):
        fill_calculated_leads(chain("[Lead2]", "[Lead1]", None))


@pytest.mark.parametrize(
    "equation", ["-2*([Lead1]-[Lead2]/4)*3", "([Lead1]+1)/(5-1)-0.25--[Lead1]-(2+1)*[limbLeadaVF]"]
)
def test_weights_give_what_the_equation_gives(equation):
    values = {"Lead1": 3, "Lead2": -8, "limbLeadaVF": 5}
    weighted = sum(values[name] * weight for name, weight in linear_weights(equation).items())
    assert weighted == pytest.approx(value_of(equation))


def test_many_factors_on_a_long_sum_are_applied_once():
    # Factor by factor, this would be 300 million multiplications.
    leads = "+".join(f"[Lead{number}]" for number in range(4096))
    assert set(linear_weights(f"({leads})" + "*2/2" * 37_000 + "*3").values()) == {3}
