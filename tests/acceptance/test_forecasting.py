from tests.benchmarks import forecasting as backtest


def test_the_forecast_beats_a_twelve_week_median_on_the_banks_calls(shared):
    actual, volumes = backtest.bank(shared / "data")
    mondays = [backtest.FIRST_MONDAY + week * backtest.WEEK for week in range(12, 34)]
    median = backtest.errors(actual, mondays, lambda monday: backtest.median(actual, monday, 12))
    ours = backtest.errors(actual, mondays, lambda monday: backtest.ours(volumes, monday))
    assert round(backtest.wape(median), 3) == 0.067
    assert backtest.wape(ours) < 0.062
