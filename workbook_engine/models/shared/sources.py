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
RAWAT = Source(
    "TNO (1979), as in Rawat and Siddiqui (2007)",
    "TNO (1979), Yellow Book; as quoted in Rawat and Siddiqui (2007), Consequence Analysis and Risk Assessment of "
    "Pipeline Natural Gas, UPES.",
)
BEHARI = Source(
    "Behari and Noga (2017)",
    "Behari and Noga (2017), Risk Assessment Screening Study for Fire, Explosion and Toxicity Effects of "
    "Hydrocarbons Stored in a Sphere and Bullet, doi 10.5604/01.3001.0010.2794.",
)
TIWARI = Source(
    "Tiwari and Premi", "Tiwari and Premi, Vulnerability Analysis of a Factory using Highly Flammable Gases."
)
MARTINSEN_MARX = Source(
    "Martinsen and Marx (1999)",
    "Martinsen and Marx (1999), time-dependent fireball; as quoted in Tiwari and Premi, and in public notes.",
)
HANKINSON_LOWESMITH = Source(
    "Hankinson and Lowesmith (2012)", f"Hankinson and Lowesmith (2012), weighted multi-point source; {_HYRAM}."
)
SPADEADAM = Source(
    "Measured at Spadeadam (Lowesmith and Hankinson 2012)",
    "Lowesmith and Hankinson (2012), large natural gas jet fires; as quoted in NIST's FDS experimental data.",
)
LOWESMITH = Source("Lowesmith", "Lowesmith's jet flame length; as quoted in public notes.")
API_521 = Source("API 521", f"API Standard 521, Pressure-relieving and Depressuring Systems; {_TOOLKIT}.")
CHAMBERLAIN = Source("Chamberlain (1987)", f"Chamberlain (1987), with Cook's changes for two-phase jets; {_TOOLKIT}.")
BIRCH = Source("Birch et al.", f"Birch et al. (1984, 1987), notional nozzles; {_HYRAM}.")
CHEN_RODI = Source("Chen and Rodi", "Chen and Rodi, decay of round jets; as quoted in Farrell's notebooks.")
BRIGGS = Source("Briggs", "Briggs's plume rise and dispersion coefficients; as quoted in GasDispersion.jl.")
BRITTER_MCQUAID = Source(
    "Britter and McQuaid (1988)",
    "Britter and McQuaid (1988), Workbook on the Dispersion of Dense Gases; as quoted in GasDispersion.jl.",
)
FAUSKE = Source("Fauske", f"Fauske's non-equilibrium flashing flow; {_HAZEL}.")
LEUNG = Source("Leung (1996)", f"Leung (1996), the omega method; {_TOOLKIT}.")
ASME = Source("ASME B31.8S", "ASME B31.8S, potential impact radius; as quoted in PHMSA's inspection protocols.")
SWISDAK = Source(
    "Kingery-Bulmash (Swisdak 1994)",
    "Swisdak (1994), Simplified Kingery Airblast Calculations; as quoted in the kingery-bulmash package.",
)
TANG_BAKER = Source(
    "Tang and Baker (1999)",
    "Tang and Baker (1999) and Pierorazio et al. (2005); as quoted in petrovrv/tools-petrov-re.",
)
DOW = Source(
    "Dow guides",
    "Dow's Fire and Explosion Index and Chemical Exposure Index guides; as quoted in public calculators and course "
    "notes.",
)
