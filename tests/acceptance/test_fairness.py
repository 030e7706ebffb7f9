from tests.benchmarks import fairness


def test_the_banks_batches_leave_nobody_a_lead_off(shared):
    batches = list(fairness.changing_floor(fairness.bank_days(), seed=1))
    assert len(batches) == 27_716
    assert fairness.worst_error(fairness.evenhand(), batches) < 1
    assert fairness.worst_error(fairness.per_batch_rounding(), batches[:2000]) > 10
