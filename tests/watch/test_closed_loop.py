from benchmarks.watch_loop import World, close_loop


def test_extensions_at_two_and_a_half_times_the_limit_are_caught_and_taken_back():
    outcome = close_loop(World.WORSE, tasks=30, years=3, seed=0)
    assert len(outcome.months) >= 10
    assert outcome.caught(36) >= 0.9
    assert outcome.taken_back == round(outcome.caught() * len(outcome.months))
