"""The fonts in which lines are generated. All are under the SIL Open Font Licence, Apache 2.0 or the GPL."""

_FONTSOURCE = {
    "latin": """alex-brush allison allura arizonia babylonica bad-script beth-ellen bilbo bilbo-swash-caps birthstone
        bonheur-royale carattere caveat cedarville-cursive comforter corinthia dawning-of-a-new-day eagle-lake ephesis
        fondamento great-vibes gwendolyn herr-von-muellerhoff homemade-apple hurricane im-fell-english imperial-script
        italianno kristi la-belle-aurore league-script licorice lovers-quarrel luxurious-script marck-script meddon
        meie-script miss-fajardose monsieur-la-doulaise mr-bedfort mr-de-haviland mrs-saint-delafield ms-madi
        nothing-you-could-do oooh-baby over-the-rainbow parisienne petit-formal-script pinyon-script playwrite-de-sas
        playwrite-nl playwrite-us-trad qwigley qwitcher-grypen reenie-beanie rouge-script ruthie sacramento square-peg
        tangerine unifrakturmaguntia vujahday-script waiting-for-the-sunrise whisper windsong zeyada""",
    "greek": "alegreya eb-garamond mansalva mynerve playpen-sans",
    "cyrillic": "bad-script caveat comforter great-vibes marck-script neucha old-standard-tt pacifico shantell-sans",
    "hebrew": "david-libre frank-ruhl-libre gveret-levin noto-rashi-hebrew playpen-sans-hebrew solitreo",
    "arabic": "alkalami amiri aref-ruqaa harmattan lateef mirza noto-naskh-arabic noto-nastaliq-urdu scheherazade-new",
}
_DEBIAN = {
    "latin": "Joscelyn-Regular.otf dkg.ttf dkgIt.ttf Ecolier-court.ttf",
    "greek": "GFSSolomos.otf GFSGazis.otf GFSPorson.otf GFSPolyglot.otf",
    "hebrew": "KeterAramTsova.ttf TaameyAshkenaz-Medium.ttf",
}
NPM_PACKAGES = sorted({f"@fontsource/{name}" for names in _FONTSOURCE.values() for name in names.split()})
FONTS = {
    script: [f"{name}-{script}-400-normal.woff" for name in names.split()] + _DEBIAN.get(script, "").split()
    for script, names in _FONTSOURCE.items()
}
"""The files for each script."""

if __name__ == "__main__":
    print(*NPM_PACKAGES)
