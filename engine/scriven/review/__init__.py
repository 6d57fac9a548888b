"""What each correction means. Joins the analysis to the document.

`text` builds on `lines`, and `lines` on `words`. So what the lower two need of a placed transcript stands here, outside
`text`: `placed_text`, `unplaced` and `placing_verdicts`.
"""
