"""What a header's words suggest, in English and Portuguese; the main ones in Spanish and German."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ciclone_tui.base.text import unaccented
from ciclone_tui.imports.sizes.cells import CLASS_KINDS, Cell, read_cell

_BASIS = (
    r"\b(bas(e|is)|type|tipo|mod[eo]|weight(ing)?|units?|unidades?|distribu\w+|verteilung\w*"
    r"|ponderacao)\W{1,9}((by|em|por) )?"
)
_PATTERNS = {
    "size": r"(?<!under)(?<!over)size|diam|tamanh?o|abertura|aperture|opening|granul|faixa"
    r"|\brange\b|durchmesser|(korn|partikel)gro|(sieb|maschen)weite"
    r"|^(d|dp|di|x)( \D*)?$|^(d|dp|x)[(\[/]",
    "sieve": r"sieve|peneira|tamiz|sieb|screen|mal[hl]a|mesh|masche|\b(astm|tyler|abnt)\b"
    r"|abertura|aperture",
    "mesh": r"mesh|(?<!luz de )mal[hl]a|\b(astm|tyler|abnt|bss)\b"
    r"|^b\.? ?s\b\.?(( sieve)? no\b.*)?$|(sieve|peneira) \(?(no\b|n°|#|num)",
    "tyler": r"tyler",
    "astm": r"\b(astm|abnt|us|u\.s)\b",
    "bs": r"\b(bss?|b\.s|bs ?410|british|britanic[ao])\b",
    "other_series": r"\b(din|afnor|imm|jis|gost|is ?460|is (sieve|mesh))\b",
    "cut": r"\bcut|corte|bound|\bedge|threshold|limit|grenz",
    "upper": r"\b(upper|obere|superior|(?<=\w\W)sup|max|maximo|maximum|to|ate|high)\b",
    "lower": r"\b(lower|untere|inferior|(?<=\w\W)inf|min|minimo|minimum|from|low)\b|^de\b",
    "centres": r"\b(mid|midpoint|mean|average|medio|media|cent(er|re|ro|ral)|representa\w+)\b"
    r"|\bavg\b|mitte|mittler",
    "percent": r"%|\bpct\b|percent|porcent",
    "share": r"\bfra[cç]|\bfreq|\bvol|\b[pq]3\b|\bdiff|\bdifer",
    "mass": r"\b(mass|massa|massica|weight|wt|peso)\b",
    "volume": r"\bvol|\b[pq]3|\b[dδ]c?[mv] ?/",
    "grams": r"\b(g|kg|mg|grams?|gramas?)\b",
    "cumulative": r"\bcum|\ba?c?cumul|\bacum",
    "passing": r"pass?(ing|ante|a\b|ed)|% ?pass\b|undersize|\bunder\b|finer|below|abaixo|menor"
    r"|less than|<|durchgang",
    "retained": r"\bnet\b|liquid[oa]\b|retain|retid|\bret\b|reten[ci]|residu|ruckstand",
    "oversize": r"oversize|\bover\b|coarser|above|acima|maior|greater|>",
    "number": r"\b(number|numero|numerica|(pct|cum)?(num|count)(frac|pct)?|counts|contagem"
    r"|anzahl|[pq]0|pdn|[dδ]c?n)\b|^n ?[(\[%]|(#|\b1|particles?) ?/ ?(c?m3|cc|l)\b|[(\[#] ?cm\^?-3",
    # Per unit of size: of its logarithm, of the size itself, or of either.
    "per_log": r"/ ?\(?[dδ]? ?(log|ln|lg)|\bq3 ?(\*|lg|log)",
    "per_size": r"((%|\b1|\bg) ?/|\bper) ?[umnc]?m\b|\b[um]?m\^?[-−]1|\bd[nmvqwf]\d? ?/ ?d ?[dx]",
    "density": r"densi(ty|dade?)|dichte|\bpdf\b",
    # Beside the distribution, but not it.
    "aside": r"\b(tare|tara|empty|vazia|gross|brutt?[oa]|area|surface|superficie|[pq][12])\b"
    r"|\b(intensity|sd|std|desvio|error|erro|tolerance)\b|\bd[sa] ?/|\bg ?/ ?(cm3|cc|ml)"
    r"|\b(before|after|antes|depois|initial|inicial|final)\b.*\bk?g\b|(peso|massa) peneira"
    r"|(sieve|peneira) ?\+|\+ ?(sieve|peneira)|sieve (mass|weight)|(of|da) (sieve|peneira)",
    "vessel": r"\b(tar[ae]|dish|tray|beaker|schale|capsula|recipiente)\b|[a-z] ?\+ ?[a-z]",
    "grade": r"\b(efficiency|eficiencia|penetration|penetracao|recovery|recuperacao)\b",
    # What a specification asks for, beside what was measured.
    "limit": r"\b(target|typical|tipico|limits?|limites?|spec|specification|especificacao)\b"
    r"|^(min|max)(imum|imo)?\W*(passing|passante|retained|retido)?\W*$",
    "scaled": r"[(\[ ][x×*] ?10|\b10\^",
    "radius": r"\b(radius|radii|raio)\b",
    "aerodynamic": r"(?<!not )(?<!nao )aerod[yi]n",
    "physical": r"physical|fisic|stokes|optical|mobility|laser|sedigra",
    "impactor": r"(?<!inlet )\bimpact(ad)?or|andersen",
    "stage": r"\b(stages?|estagios?|etapas?|stufe|plates?|placas?)\b",
    "catch": r"\b(ecd|[dx]p? ?50|cut|corte|filt(er|ro)|back-?up)",
    "may_be_aerodynamic": r"aerod[yi]n|\bimpact(ad)?or|\becd\b",
    "loss": r"\b(loss|perda|perdida|verlust|moisture|umidade|sample|amostra|muestra|initial)\b",
    "total": r"\b(tota\w+|sum|suma|summe|soma|somme|somatorio|gesamt)\b|σ",
    "statistic": r"\b(mean|media|medio|median|mediana|mode|moda|span|gsd|sauter|std|desvio)\b"
    r"|\b[dx] ?[xv]? ?[(\[]? ?(v, ?)?\d",
    "summary": r"^(median|mediana|mode|moda|gsd|span)\b",
    "name": r"sample ?(name|id)|^(nome da )?amostra$|^(sample|name|nome)$",
    # Lines above a table that say what it measures, and weaker hints that it counts particles.
    "by_number": _BASIS + r"(number|numero|count|contagem|anzahl)"
    r"|([:=]|mengenart) ?(number|numero|anzahl) *$"
    r"|\b(by|em|por|en|nach) (number|numero|count|nombre|anzahl)\b|anzahlvert"
    r"|\b(counts|contagens|number[ -](distrib|weight|based|conc|percent|fraction))(?!\w*\W*\d)",
    "by_surface": _BASIS + r"(surface|area|superficie)",
    "by_mass": _BASIS + r"(mass|volume)|\b[um]g ?/ ?m3|\bd[mv] ?/ ?d",
    "counted": r"count(s|er)?\b|conta(gem|gens|dor)|conteo|recuento|anzahl|zahler|comptage|\bdn ?/"
    r"|number conc|(#|\b1|\bn|parti\w+) ?(/|per|por|pro) ?(c?m3|cc|m?l|lit\w+|ft3)\b",
}
_UNITS = {
    "um": r"\b(um|microns?|micra|microm\w+)\b|[(\[](u|\?m|\ufffdm)[)\]]",
    "mm": r"\b(mm|mill?im\w+)\b",
    "nm": r"\b(nm|nanom\w+)\b",
    "cm": r"\bcm\b",
    "m": r"[(\[]m[)\]]|^(size|diameter|diametro|d)( | ?/ ?)m$",
    "in": r"[(\[](in|pol)\.?[)\]]|\b(inch|inches|polegadas?)\b",
    "phi": r"\bphi\b|[(\[]φ[)\]]",
}
UNITS = frozenset(_UNITS)
# Alone, metres are those of a depth or a distance.
FINE_UNITS = UNITS - {"m", "cm"}
_COMPILED = {sense: re.compile(pattern) for sense, pattern in (_PATTERNS | _UNITS).items()}

_PERCENTILE = re.compile(
    r"(?:[# ]|grain|particle|size|diamet\w+ |tamanho)*(?:(?:d ?[xv]?|x) ?[(\[]? ?(?:v, ?)?"
    r"(?:([1-9]\d?)(?:,3)?|0[.,](\d\d?))(?![\d.,]) ?%? ?[)\]]?"
    r"|x \[\w+\] at q3 = ([159]0)[.,]?0* ?%|median(?: size| diameter)?|mediana"
    # A catalyst's certificate calls its median the average particle size.
    r"|a\.?p\.?s\.?(?: \(d50\))?|tmp|average particle size(?: \(aps\))?"
    r"|tamanho medio d[ae] particulas?)"
    r",? ?(?:[(\[]?(?:um|mm|nm|microns?)[)\]]?)? ?(?:[:=] ?(.*))?"
)
# Means such as D32 and D43, and samples named D1 and D2, look like percentiles.
_PERCENTS = {5, 10, 15, 16, 20, 25, 30, 40, 50, 60, 70, 75, 80, 84, 85, 90, 95, 97, 98, 99}
_NOT_SIZES = {"percent", "grams", "aside", "grade", "per_log", "per_size"}
OF_SIZES = UNITS | {"size", "sieve", "mesh"}
# What says how much a value is, and what says on which side of its size it lies.
AMOUNTS, SIDES = {"percent", "share", "mass", "grams"}, {"passing", "retained", "oversize"}
OF_VALUES = {*AMOUNTS, *SIDES, "cumulative"}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    # "Âµ" is a UTF-8 µ that was once read as Windows-1252.
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|_", " ", text.replace("Âµ", "u").replace("Î¼", "u"))
    return unaccented(text).replace("μ", "u")


@lru_cache(maxsize=4096)
def senses(text: str) -> frozenset[str]:
    words = plain(text)
    return frozenset(sense for sense, pattern in _COMPILED.items() if pattern.search(words))


@lru_cache(maxsize=4096)
def names_sizes(title: str) -> bool:
    found = senses(title)
    # `0-40 µm` is one class, and stands over its values.
    if found & _NOT_SIZES or read_cell(title).kind in CLASS_KINDS:
        return False
    worded = found & OF_SIZES - UNITS and (found & UNITS or not found & OF_VALUES)
    return bool(found & FINE_UNITS or worded)


def percentile_in(cell: Cell) -> tuple[int, str] | None:
    """For a label such as `D50` or `Dv(10) = 3 µm`: its percentage, and any size after it."""
    if cell.kind != "text" or not (found := _PERCENTILE.fullmatch(plain(cell.text))):
        return None
    percent = int(found[1] or found[3] or (found[2] or "5").ljust(2, "0"))
    return (percent, found[4] or "") if percent in _PERCENTS else None


def are_percents(cells: Iterable[Cell]) -> bool:
    """Whether these are the round percentages of a list of percentiles: 10, 25, 50 and so on."""
    values = {cell.value for cell in cells}
    return 50 in values and values <= _PERCENTS
