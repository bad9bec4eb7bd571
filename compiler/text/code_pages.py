"""A file does not say which old code page it is in, but a wrong guess gives odd letters."""

import re

from compiler.text.wording import printable, shorten

# The letters past ASCII of each language that Windows-1252 was made for.
_ALPHABETS = (
    "æøåäöüé",  # Danish, Norwegian, Swedish and Finnish
    "äöüßé",  # German
    "áäèéëíïóöúü",  # Dutch
    "àâçèéêëîïôœùûü",  # French
    "àèéìòù",  # Italian
    "áàâãçéêíóôõú",  # Portuguese
    "áéíñóúü¡¿",  # Spanish
    "áæðéíóöøúýþ",  # Icelandic and Faroese
)
_SIGNS = "\u00a0\u00ad‘’“”„«»´–—…•·×÷±°²½€£§©®™"
_MOST_READ = 200_000
_WORD_PAST_ASCII = re.compile(r"[A-Za-z]{0,20}+[^\x00-\x7f][^\x00-@\[-`{-\x7f]*+")


def doubt_about(text: str, name: str) -> str | None:
    """For text that was read as Windows-1252: a warning, unless it looks like one language."""
    fitting = [set(each + _SIGNS) for each in _ALPHABETS]
    for word in _WORD_PAST_ASCII.finditer(text, 0, _MOST_READ):
        letters = {letter for letter in word[0].lower() if not letter.isascii()}
        fitting = [each for each in fitting if letters <= each]
        # Cyrillic or Greek may fit by chance, but then whole words have no plain letter.
        if not fitting or (len(word[0]) > 3 and re.fullmatch(r"[À-ÖØ-öø-ÿ]+", word[0])):
            line = text.count("\n", 0, word.start()) + 1
            return (
                f"{name} is not UTF-8, so I read it as Windows-1252. Line {line} then has "
                f"'{printable(shorten(word[0]))}'. If that is wrong, save the file as UTF-8."
            )
    return None
