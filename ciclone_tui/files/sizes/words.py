"""What the words of a header suggest, in English and Portuguese."""

import re
from functools import lru_cache

from ciclone_tui.base.text import unaccented
from ciclone_tui.files.sizes.cells import read_cell

_PATTERNS = {
    "size": r"(?<!under)(?<!over)size|diam|tamanho|abertura|aperture|opening|granul|faixa|\brange\b"
    r"|^(d|dp|di|x)( \D*)?$|^(d|dp|x)[(\[/]",
    "sieve": r"sieve|peneira|tamiz|screen|malha|mesh|\b(astm|tyler|abnt)\b|abertura|aperture",
    "mesh": r"mesh|malha|\b(astm|tyler|abnt)\b|(sieve|peneira) \(?(no\b|n°|#|num)",
    "tyler": r"tyler",
    "astm": r"\b(astm|abnt|us|u\.s)\b",
    "upper": r"\b(upper|superior|(?<=\w\W)sup|max|maximo|maximum|to|ate|high)\b",
    "lower": r"\b(lower|inferior|(?<=\w\W)inf|min|minimo|minimum|from|low)\b|^de\b",
    "centres": r"\b(mid|midpoint|mean|average|medio|media|cent(er|re|ro|ral)|representa\w+)\b",
    "percent": r"%|\bpct\b|percent|porcent",
    "share": r"\bfra[cç]|\bfreq|\bvol|\b[pq]3\b|\bdiff|\bdifer",
    "mass": r"\b(mass|massa|massica|weight|wt|peso)\b",
    "grams": r"\b(g|kg|mg|grams?|gramas?)\b",
    "cumulative": r"\bcum|\ba?c?cumul|\bacum",
    "passing": r"pass(ing|ante|a\b|ed)|undersize|\bunder\b|finer|below|abaixo|menor|less than|<",
    "retained": r"\bnet\b|liquid[oa]\b|retain|retid|\bret\b|retenc|residu",
    "oversize": r"oversize|\bover\b|coarser|above|acima|maior|greater|>",
    "number": r"\b(number|numero|numerica|num|counts?|contagem|[pq]0|pdn)\b|^n ?[(\[%]",
    # Beside the distribution, but not it.
    "aside": r"\b(tare|tara|empty|vazia|gross|brut[oa]|area|surface|superficie|[pq][12])\b"
    r"|\b(intensity|sd|std|desvio|error|erro|spec|tolerance|efficiency|eficiencia)\b"
    r"|\b(penetration|penetracao|recovery|recuperacao)\b"
    r"|\b(before|after|antes|depois|initial|inicial|final)\b.*\bk?g\b|(peso|massa) peneira"
    r"|(sieve|peneira) ?\+|\+ ?(sieve|peneira)|sieve (mass|weight)|(of|da) (sieve|peneira)"
    r"|/ ?d? ?(log|ln)|/ ?(um|mm)\b",
    # What a specification asks for, beside what was measured.
    "limit": r"\b(target|typical|tipico|limits?|limites?|specification|especificacao)\b"
    r"|^(min|max)(imum|imo)?\W*(passing|passante|retained|retido)?\W*$",
    "scaled": r"[(\[ ][x×*] ?10|\b10\^",
    "radius": r"\b(radius|radii|raio)\b",
    "aerodynamic": r"aerodyn|aerodin",
    "total": r"\b(total|totais|sum|soma|somatorio)\b|σ",
    "statistic": r"\b(mean|media|medio|median|mediana|mode|moda|span|sauter|std|desvio)\b"
    r"|\b[dx] ?[xv]? ?[(\[]? ?(v, ?)?\d",
    "name": r"sample ?(name|id)|^(nome da )?amostra$|^(sample|name|nome)$",
    "by_number": r"(bas(e|is)|type|distribui\w+|distribution)\W{1,9}((by|em|por) )?(number|numero)",
}
_UNITS = {
    "um": r"\b(um|microns?|micra|microm\w+)\b|[(\[](u|\?m|\ufffdm)[)\]]",
    "mm": r"\b(mm|mill?im\w+)\b",
    "nm": r"\b(nm|nanom\w+)\b",
    "cm": r"\bcm\b",
    "m": r"[(\[]m[)\]]|^(size|diameter|diametro|d) m$",
    "in": r"[(\[](in|pol)\.?[)\]]|\b(inch|inches|polegadas?)\b",
    "phi": r"\bphi\b|[(\[]φ[)\]]",
}
UNITS = frozenset(_UNITS)
_COMPILED = {sense: re.compile(pattern) for sense, pattern in (_PATTERNS | _UNITS).items()}

_CLASSES = ("range", "below", "above")
OF_SIZES = UNITS | {"size", "sieve", "mesh"}
OF_VALUES = frozenset(
    ("percent", "share", "mass", "grams", "cumulative", "passing", "retained", "oversize")
)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    # "Âµ" is a UTF-8 µ that was once read as Windows-1252.
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|_", " ", text.replace("Âµ", "u").replace("Î¼", "u"))
    return unaccented(text).replace("μ", "u")


@lru_cache(maxsize=4096)
def senses(text: str) -> frozenset[str]:
    words = plain(text)
    found = {sense for sense, pattern in _COMPILED.items() if pattern.search(words)}
    return frozenset(found)


@lru_cache(maxsize=4096)
def names_sizes(title: str) -> bool:
    found = senses(title)
    # `0-40 µm` is one class, and stands over its values.
    if found & {"percent", "grams", "aside"} or (found and read_cell(title).kind in _CLASSES):
        return False
    return bool(found & UNITS or (found & OF_SIZES and not found & OF_VALUES))
