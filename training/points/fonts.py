"""The fonts that the classifiers learn from, and those kept back to test them. docs/methods/points.md has them."""

_FONTSOURCE = "{}-latin-400-normal.woff".format

GREEK = "GFSGazis.otf", "GFSSolomos.otf", "GFSPorson.otf"

TRAINING = (
    *map(_FONTSOURCE, ("allura", "caveat", "cedarville-cursive", "herr-von-muellerhoff", "homemade-apple")),
    *map(_FONTSOURCE, ("mr-de-haviland", "pinyon-script", "reenie-beanie", "sacramento")),
    *("DancingScript-Regular.otf", "Kristi.ttf", "Joscelyn-Regular.otf", "Breip.ttf", "Ecolier-court.ttf"),
    *("KaushanScript-Regular.otf", "LeckerliOne-Regular.ttf", "ComicNeue-Light.otf", "Gamaliel.ttf"),
    *("EBGaramond12-Regular.otf", "EBGaramond12-Italic.otf", "OldStandard-Italic.ttf"),
    *("Zainer-GoticoAntiqua96G.otf", *GREEK[:2]),
)

HELD_OUT = (
    *map(_FONTSOURCE, ("bad-script", "marck-script")),
    *("Havana-Regular.otf", "lobster.otf", "Cardoi99.ttf", "Essays1743-Italic.ttf", GREEK[2]),
)
