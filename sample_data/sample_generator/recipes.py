"""The sample pages. Their text was written for them, and tells of nothing real."""

from dataclasses import replace

from sample_generator.page import Recipe
from sample_generator.writing import Hand

LETTER = Recipe(
    "1-letter",
    Hand(
        "DancingScript-Regular.otf", 22, slant=14, stretch=1.03, slope=0.012, wave=0.13, swell=0.07, tremor=0.04,
        gaps=(0.15, 1.35), lifts=0.2,
    ),
    """\
Harbour Office, the 9th of March 1784

The barge came down on Friday with the morning tide,
and brought us forty barrels of flour, a cask of nails,
and the new lamp for the lighthouse. I am sorry to say
that the glass was cracked in two places. The keeper
thinks it will hold until the summer if the wind is kind,
but I would not trust a ship to it on a foggy night.
Pray send another by the first barge, packed in straw,
and let the carrier know that it is not a sack of turnips.
The river is high and the lower road is under water,
so the letters must go by the mill for a week or more.

I remain your obliged and faithful friend""",
    leading=4.1, paper=(236, 224, 196), pigment=(52, 34, 22), fading=0.14,
    slip=("with the morning tide", "with the tide"),
)  # fmt: skip

JOURNAL = Recipe(
    "2-journal",
    Hand(
        "Kristi.ttf", 25, slant=8, stretch=1.45, slope=0.016, wave=0.16, swell=0.08, tremor=0.04,
        gaps=(0.15, 1.0), lifts=0.2,
    ),
    """\
Monday. Wind from the west, and rain until noon.
Trimmed the lamp twice in the night, the oil being poor.
A brig passed to the north with her topsails torn.
Tuesday. Fog so thick that I lost sight of the gate.
Rang the bell every quarter of an hour till it lifted.
The barge did not come, and we are short of flour.

Friday. Clear and cold, with a long swell from the sea.
The new glass is here at last, and it is cracked.
I have bound it with wire and a strip of old sail.
Counted ninety geese going up the river at dusk.
If the weather holds I mean to paint the gallery.""",
    leading=3.5, paper=(226, 222, 208), pigment=(30, 36, 66), fading=0.2,
)  # fmt: skip

DEED = Recipe(
    "3-deed",
    Hand(
        "Joscelyn-Regular.otf", 19, slant=3, slope=0.008, wave=0.11, swell=0.05, tremor=0.035,
        gaps=(0.3, 1.3), lifts=0.2,
    ),
    """\
Be it known to all who shall read this writing that the
miller of the lower town has let to the keeper of the light
one meadow lying between the river and the old road,
with the hedge and the well and the three pear trees,
to have and to hold for the term of seven years,
paying for the same at the end of every harvest
nine shillings and a basket of the best of the pears.
And the keeper shall mend the gate at his own cost,
and shall let no goat nor pig into the mill garden.
Sealed at the mill on the second day of June.""",
    leading=4.6, paper=(222, 202, 164), pigment=(62, 38, 20), fading=0.17,
)  # fmt: skip

FLORA = Recipe(
    "4-flora",
    Hand(
        "EBGaramond12-Regular.otf", 22, italic_font="EBGaramond12-Italic.otf", slope=0.002, wave=0.02, tremor=0.012,
        gaps=(0.55, 0.9),
    ),
    """\
Of the Plants that grow about the Harbour

On the shingle below the lighthouse the traveller will find
the sea kale, _Crambe _maritima, whose young shoots are eaten
in the spring, and beside it the yellow horned poppy, called
_Glaucium _flavum by the botanists. Higher up, where the turf
begins, the thrift or _Armeria covers the whole bank in June.
The marsh behind the mill yields _Salicornia _europaea, which
is pickled in the town, and a little _Limonium _vulgare.

Among the birds the commonest is the oystercatcher, named
_Haematopus _ostralegus; the curlew, _Numenius _arquata, comes
with the first frost and stays until the river falls. A single
spoonbill, _Platalea _leucorodia, was seen in the year 1779.""",
    leading=3.2, paper=(238, 232, 214), pigment=(24, 22, 20), fading=0.09,
)  # fmt: skip

VOYAGE = Recipe(
    "5-voyage",
    Hand(
        "Amiri-Regular.ttf", 24, small_letters="دهة", slant=-4, stretch=1.1, slope=0.01, wave=0.1, swell=0.06,
        tremor=0.03, gaps=(0.35, 1.2),
    ),
    """\
خرجت السفينة من الميناء في الصباح وكان البحر هادئا
وحملنا معنا الماء والخبز والزيت وصندوقا من الكتب
وفي اليوم الثالث اشتدت الريح وسقط المطر حتى المساء
ثم رأينا ضوء المنارة من بعيد ففرح كل من في السفينة
ونزلنا في مدينة صغيرة على النهر فيها سوق وطاحونة
وأقمنا فيها سبعة أيام حتى أصلحنا الشراع والحبال
وكتبت هذه الرسالة في الليل قبل أن نعود إلى البحر""",
    leading=4.2, paper=(230, 214, 178), pigment=(34, 26, 22), fading=0.12,
)  # fmt: skip

RECIPES = LETTER, JOURNAL, DEED, FLORA, VOYAGE

POSTSCRIPT = replace(
    LETTER,
    name="1-postscript",
    hand=replace(LETTER.hand, slant=20, swell=0.11, tremor=0.085, gaps=(0.9, 1.5), lifts=0),  # hasty, so it is misread
    text="""\
Since I sealed the above, Captain Quayle has put in
with the Zephyr, and offers to bring the glass himself.
He asks six guineas for the freight, which I think dear,
but he will sail on Wednesday whatever the weather.
Judge for yourself, and send me word by the boy.
My wife begs you to accept a jar of quince jelly.""",
    slip=None,
)
"""It has no transcript."""
