"""What a late deck does to the final camber."""

from prestress_ui.lessons.lesson import Lesson, against_start

LESSON = Lesson(
    name="When the deck goes on",
    question="Girders wait in the yard for a year. Does the finished bridge have a different "
    "camber?",
    setting="A 120 ft bulb tee. The deck is cast on the day that you choose; barriers follow a "
    "month later.",
    example="bulb-tee",
    control="Deck cast on",
    options={f"Day {day}": {"events.deck": float(day)} for day in (28, 90, 365)},
    charts=lambda start, changed: against_start(start, changed, "deflection"),
    answer="A little less, which surprises most people. The bare girder keeps creeping upward, so "
    "a late deck meets more camber, which eats into the haunch. But an old girder has done most "
    "of its shrinking, so the young deck's shrinkage then pulls it down further, and it ends "
    "lower.",
)
