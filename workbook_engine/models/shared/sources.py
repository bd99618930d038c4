"""The publications that the standard models cite. Those marked "as quoted in" were read at second hand."""

from workbook_engine.calc.declarations import Source

_PETROLORD = "as quoted in the Petrolord engines"
_ALCHEMAI = "as quoted in the AlchemAI consequence package"
_TOOLKIT = "as quoted in the Process Safety Design Toolkit"
_HAZEL = "as quoted in HAZEL"
_HYRAM = "as quoted in Sandia's HyRAM+"

YELLOW_BOOK = Source(
    "Yellow Book (2005)",
    f"TNO (2005), Methods for the Calculation of Physical Effects, CPR 14E (Yellow Book); {_PETROLORD}.",
)
PURPLE_BOOK = Source(
    "Purple Book (1999)",
    f"Uijt de Haag and Ale (1999), Guidelines for Quantitative Risk Assessment, CPR 18E (Purple Book); {_PETROLORD}.",
)
GREEN_BOOK = Source(
    "Green Book", f"TNO, Methods for the Determination of Possible Damage, PGS 1 (Green Book); {_ALCHEMAI}."
)
CROWL_LOUVAR = Source("Crowl and Louvar", f"Crowl and Louvar, Chemical Process Safety, 4th edition; {_ALCHEMAI}.")
ALOHA = Source("ALOHA (2013)", f"NOAA (2013), ALOHA 5.4.4 Technical Documentation; {_HAZEL}.")
NUREG = Source("NUREG-1805", f"US NRC (2004), Fire Dynamics Tools, NUREG-1805; {_ALCHEMAI}.")
PRITCHARD_BINDING = Source(
    "Pritchard and Binding (1992)",
    "Pritchard and Binding (1992), FIRE2; as quoted in fireSIM, after Assael and Kakosimos (2010).",
)
WAYNE = Source("Wayne (1991)", f"Wayne (1991), atmospheric infrared transmissivity; {_HYRAM}.")
KLETZ = Source("Kletz", f"Kletz's rule for spray; {_TOOLKIT}.")
PHAST = Source("Phast theory manual", "DNV, Phast theory manuals; as quoted in a public digest, the only source found.")
SANDIA_PROPANE = Source(
    "Measured on Sandia's 5 m propane fire",
    "Sandia National Laboratories, 5 m pool fires; as quoted in NIST's FDS experimental data.",
)
CHINA_LAKE = Source(
    "Measured at China Lake (Raj et al. 1979)",
    "Raj, Moussa and Aravamudan (1979), Experiments Involving Pool and Vapor Fires from Spills of LNG on Water, "
    "CG-D-55-79 (abstract).",
)
HEAT_LEVELS = Source(
    "Vinothkumar (2010), section 1.3",
    "Vinothkumar (2010), Quantitative Risk Assessment of LPG Storage Tank for Pool Fire, M.Tech thesis, UPES "
    "Dehradun, sections 1.3, 4.18 and 5.",
)
HSE_PROBITS = Source(
    "HSE SPC/Tech/OSD/30", f"UK HSE, Indicative Human Vulnerability to Hazardous Agents, SPC/Tech/OSD/30; {_PETROLORD}."
)
CCPS = Source(
    "CCPS", "CCPS, Guidelines for Chemical Process Quantitative Risk Analysis; as quoted in Behari and Noga (2017)."
)
