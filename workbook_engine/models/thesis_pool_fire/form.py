"""The inputs of the thesis program."""

from workbook_engine.calc.declarations import ANY, CELSIUS, NOT_NEGATIVE, Field, Input, Limits

MASS = Input("mass_kg", "Quantity leaked", "Q", "kg", help="All the LPG that leaves the vessel.")
STORAGE_TEMPERATURE = Input(
    "storage_temperature_c", "Storage temperature", "To", "°C", CELSIUS, help="Of the liquid in the vessel."
)
MOLECULAR_WEIGHT = Input("molecular_weight", "Molecular weight", "MW", "g/mol", help="Propane is 44.1, butane 58.1.")
LIQUID_DENSITY = Input("liquid_density_kg_m3", "Liquid density", "D", "kg/m³", help="At the storage temperature.")
SPECIFIC_HEAT = Input(
    "specific_heat_cal_g_c", "Specific heat of the liquid", "Cp", "cal/(g °C)", help="1 cal/(g °C) is 4.184 kJ/(kg K)."
)
FLASH_TEMPERATURE = Input(
    "flash_temperature_c", "Temperature after flashing", "Tv", "°C", CELSIUS, help="The boiling point in the open air."
)
LATENT_HEAT = Input("latent_heat_cal_g", "Latent heat of vaporisation", "Hv", "cal/g", help="At the boiling point.")

SUMP_DEPTH = Input(
    "sump_depth_m", "Sump depth", "SD", "m", NOT_NEGATIVE, help="The sump is the pit that catches the spill."
)
SUMP_WIDTH = Input("sump_width_m", "Sump width", "CW", "m", help="Across the wind.")
SUMP_LENGTH = Input("sump_length_m", "Sump length", "DW", "m", help="Along the wind.")
SUBSTRATE_TEMPERATURE = Input(
    "substrate_temperature_c", "Ground temperature", "ST", "°C", CELSIUS, help="Of the sump's floor before the spill."
)
RAPID_CONSTANT = Input(
    "rapid_evaporation_constant",
    "Rapid evaporation constant",
    "MN1",
    "",
    NOT_NEGATIVE,
    help="The ground's constant for the first minute. The thesis uses 0.00075.",
)
STEADY_CONSTANT = Input(
    "steady_evaporation_constant",
    "Steady evaporation constant",
    "SS",
    "",
    help="The ground's constant after that. The thesis uses 0.015.",
)

REGRESSION_RATE = Input(
    "regression_rate_cm_min",
    "Burning speed of a large pool",
    "Vinf",
    "cm/min",
    help="How fast the liquid level falls. The thesis uses 0.73.",
)
EXTINCTION = Input(
    "extinction_per_cm",
    "Extinction coefficient",
    "k",
    "1/cm",
    help="Slows the burning of small pools. The thesis uses 0.027.",
)
WIND_SPEED = Input("wind_speed_m_s", "Wind speed", "u", "m/s", Limits(least=0, most=60), help="0 is still air.")
AIR_DENSITY = Input("air_density_kg_m3", "Air density", "AD", "kg/m³", help="About 1.2 at sea level.")
AIR_VISCOSITY = Input("air_viscosity", "Air viscosity", "AV", "poise", help="The thesis uses 0.0001812 (erratum 4).")

RECEIVER_HEIGHT = Input(
    "receiver_height_m",
    "Receiver height",
    "hs",
    "m",
    NOT_NEGATIVE,
    help="The receiver is the point where the heat is wanted.",
)
RECEIVER_DISTANCE = Input(
    "receiver_distance_m",
    "Receiver distance",
    "xr",
    "m",
    NOT_NEGATIVE,
    help="From the side of the flame, not its centre.",
)
ESCAPE_SPEED = Input("escape_speed_m_s", "Escape speed", "v", "m/s", help="How fast a person moves away.")
FATALITY_DISTANCE = Input(
    "fatality_distance_m",
    "Fatality distance",
    "rf",
    "m",
    help="People within this radius count as exposed (erratum 10).",
)
POPULATION = Input("population_per_ha", "Population density", "n", "1/ha", help="People per hectare around the fire.")
HOURS = Input(
    "hours_per_year",
    "Hours of exposure a year",
    "H",
    "h",
    help="For the fatal accident rate. The thesis uses 80,000 (erratum 12).",
)
FREQUENCY_A = Input(
    "frequency_constant_a",
    "Frequency constant A",
    "A",
    "",
    ANY,
    help="Slope in log(tonnes) = A log(frequency) + B. The thesis uses -1.",
)
FREQUENCY_B = Input(
    "frequency_constant_b",
    "Frequency constant B",
    "B",
    "",
    ANY,
    help="Intercept of the same line. The thesis uses 0.79.",
)
INTOLERABLE_LINE = Input(
    "intolerable_frequency_per_year",
    "Upper ALARP line at one death",
    "Fu",
    "1/year",
    default=1e-2,
    help="Above this line the risk is intolerable.",
)
ACCEPTABLE_LINE = Input(
    "acceptable_frequency_per_year",
    "Lower ALARP line at one death",
    "Fl",
    "1/year",
    default=1e-4,
    help="Below this line the risk is broadly acceptable.",
)
LINE_SLOPE = Input(
    "criterion_slope",
    "Slope of the ALARP lines",
    "s",
    "",
    Limits(above=0, most=3),
    1,
    "The lines fall as 1 / deaths to this power.",
)

FORM: dict[str, tuple[Field, ...]] = {
    "The leak": (MASS, STORAGE_TEMPERATURE),
    "The LPG": (MOLECULAR_WEIGHT, LIQUID_DENSITY, SPECIFIC_HEAT, FLASH_TEMPERATURE, LATENT_HEAT),
    "The sump": (SUMP_DEPTH, SUMP_WIDTH, SUMP_LENGTH, SUBSTRATE_TEMPERATURE, RAPID_CONSTANT, STEADY_CONSTANT),
    "The fire and the air": (REGRESSION_RATE, EXTINCTION, WIND_SPEED, AIR_DENSITY, AIR_VISCOSITY),
    "People": (RECEIVER_HEIGHT, RECEIVER_DISTANCE, ESCAPE_SPEED, FATALITY_DISTANCE, POPULATION, HOURS),
    "Frequency and criteria": (FREQUENCY_A, FREQUENCY_B, INTOLERABLE_LINE, ACCEPTABLE_LINE, LINE_SLOPE),
    "For the record: no equation uses these": (
        Input("storage_pressure_kg_cm2", "Storage pressure", "Ps", "kg/cm²", NOT_NEGATIVE, role="record"),
        Input("vapour_pressure_kg_cm2", "Vapour pressure", "Pv", "kg/cm²", NOT_NEGATIVE, role="record"),
        Input("k1_constant", "Constant K1", "K1", "", ANY, role="record"),
        Input("vapour_density_kg_m3", "Vapour density at the boiling point", "VD", "kg/m³", role="record"),
        Input("pool_height_m", "Pool height", "hp", "m", NOT_NEGATIVE, role="record"),
    ),
}
