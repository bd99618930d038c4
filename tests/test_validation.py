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


def ratios(family, key, trial=""):
    return [reading.ratio for reading in counted_readings(family, key, trial)]


def test_natural_gas_jet_fires():
    lengths, fluxes = ratios("jet_fires", "flame_length_m", "natural gas"), ratios("jet_fires", FLUX, "natural gas")
    assert (len(lengths), len(fluxes)) == (2, 9)
    assert 0.85 <= min(lengths) <= max(lengths) <= 1.35
    assert 0.67 <= min(fluxes) <= max(fluxes) <= 1.6


def test_fireball_peaks():
    peaks = ratios("fireballs", FLUX)
    assert 0.67 <= min(peaks) <= max(peaks) <= 1.5


def test_lng_clouds_with_the_two_misses_that_the_docs_report():
    readings = counted_readings("gas_clouds", "target_distance_m")
    assert [r.trial for r in readings if not 0.8 <= r.ratio <= 2] == ["Burro 3, LNG", "Burro 8, LNG"]
    assert 0.8 <= summarise(readings).geometric_mean <= 2


def test_prairie_grass_within_a_factor_of_three():
    found = ratios("gas_clouds", "receiver_concentration_pct")
    assert 1 / 3 <= min(found) <= max(found) <= 3
