"""Error recovery, for every language. Start reading at `repair.py`.

    repair.py            edits the tokens at each syntax error, until they parse
    situation.py         the tokens and the parser's stacks, as all the others see them
    trial.py             asks the parser's table whether tokens would fit
    edits.py             the small edits that are tried; `stretches.py` has the longer ones
    choosing.py          which of the edits is taken
    complaints.py        puts that edit in words
    root_causes.py       one slip that causes many errors; `capitals.py` finds one such kind
    follow_on_errors.py  hides what the checker says only because of a repair

The examples in the comments come from several of the languages.
"""
