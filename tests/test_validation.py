"""Default settings against field measurements."""

from tools.trials import counted_readings, summarise

FLUX = "receiver_flux_kw_m2"


def test_pool_fire_gauges():
    gauges = summarise(counted_readings("pool_fires", FLUX))
    assert gauges.count > 240
    assert gauges.within_2 >= 0.95
    assert gauges.within_1_5 >= 0.85
    assert 0.95 <= gauges.geometric_mean <= 1.3


def test_the_propane_fire_and_what_the_sheet_says_of_it():
    propane = summarise(counted_readings("pool_fires", FLUX, "propane"))
    assert propane.geometric_mean >= 0.75
    assert (round(5 * propane.geometric_mean), round(5 * propane.least)) == (4, 3)
