"""Control questions on six topics. A topic has three questions with the same options, and a variant picks one."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from calculators.document import Math, Text
from labs.marking import ChoiceStep


class Topic(NamedTuple):
    id: str
    options: dict[str, Text]
    questions: tuple[Text, Text, Text]  # The right option of each is the one at the same place.


_TOPICS = (
    Topic(
        "kinds",
        {"time": _("Time"), "information": _("Information"), "structural": _("Structural")},
        (
            _("A schedule leaves an hour to repeat a failed operation. What kind of redundancy is this?"),
            _("A message carries extra bits that let errors be corrected. What kind of redundancy is this?"),
            _("A cabinet has a second fan beside the first. What kind of redundancy is this?"),
        ),
    ),
    Topic(
        "uses",
        {"sliding": _("Sliding"), "loaded": _("Loaded"), "unloaded": _("Unloaded")},
        (
            _("Twenty identical modules must be covered by as few spares as possible. Which reserve suits them?"),
            _("A memory must not lose power even for a millisecond. Which reserve suits it?"),
            _("A beacon may pause for a second, but its one spare must not age while waiting. Which reserve suits it?"),
        ),
    ),
    Topic(
        "replacement",
        {"drawback": _("A drawback"), "untrue": _("Not true of it"), "advantage": _("An advantage")},
        (
            _("“It needs a switching device, which can itself fail.” What is this for reserve by replacement?"),
            _("“The load never notices the changeover.” What is this for reserve by replacement?"),
            _("“The spare keeps its life until it is needed.” What is this for reserve by replacement?"),
        ),
    ),
    Topic(
        "restorer",
        {"hysteresis": _("Hysteresis"), "delay": _("The RC delay"), "reference": _("The reference voltage")},
        (
            _("What keeps the restoring device from chattering while the voltage hovers at its threshold?"),
            _("What lets the restoring device ignore a brief disturbance, at the price of a deeper dip?"),
            _("What sets the level at which the restoring device takes the main supply to have failed?"),
        ),
    ),
    Topic(
        "one_of_n",
        {"any_works": Math("1 - (1 - p)^n"), "all_fail": Math("(1 - p)^n"), "all_work": Math("p^n")},
        (
            _("A loaded system “1 of n” has elements of reliability p. What is the probability that it works?"),
            _("A loaded system “1 of n” has elements of reliability p. What is the probability that it fails?"),
            _("A loaded system “1 of n” has elements of reliability p. What is the probability that no element fails?"),
        ),
    ),
    Topic(
        "reduction",
        {
            "multiply_q": _("Multiply their Q"),
            "impossible": _("It cannot be done"),
            "multiply_p": _("Multiply their P"),
        },
        (
            _("How are independent blocks in parallel reduced to one?"),
            _("How are the five blocks of a bridge reduced to one by series and parallel steps alone?"),
            _("How are independent blocks in series reduced to one?"),
        ),
    ),
)


def control_questions(picks: str) -> list[ChoiceStep]:
    return [_question(topic, int(pick) - 1) for topic, pick in zip(_TOPICS, picks.split(), strict=True)]


def _question(topic: Topic, pick: int) -> ChoiceStep:
    right = list(topic.options)[pick]
    return ChoiceStep(
        id=f"question.{topic.id}", label=topic.questions[pick], points=2, options=topic.options, compute=lambda: right
    )
