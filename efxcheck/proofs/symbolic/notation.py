"""Unknown numbers and conditions in the notation of a paper, for a person to read. No proof depends on this file."""

from fractions import Fraction
from itertools import groupby

from efxcheck.proofs.symbolic.polynomials import CONSTANT, Monomial, Polynomial, common_denominator
from efxcheck.proofs.symbolic.unknowns import Definition, Unknowns
from efxcheck.proofs.symbolic.values import Comparison, Condition, Junction, Negation, Number, Operand, terms_of

# A definition that is longer than this gets a short name, so that it is written out once.
LONGEST_PART = 14
SIGNS = {"=": "=", "<": "<", "<=": "≤"}
NEGATED_SIGNS = {"=": "≠", "<": "≥", "<=": ">"}
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Notation:
    """Writes the values of one proof. `abbreviations` gathers a line such as "t1 = ..." for each long part.

    >>> from efxcheck.proofs.symbolic.context import Context
    >>> context = Context()
    >>> total = context.integer("total")
    >>> Notation(context).number(total // 2 + 1), Notation(context).condition(total % 2 == 1)
    ('⌊total/2⌋ + 1', 'total mod 2 = 1')
    """

    def __init__(self, unknowns: Unknowns) -> None:
        self.unknowns = unknowns
        self.abbreviations: list[str] = []
        self._written: dict[str, str] = {}

    def number(self, value: object) -> str:
        """Write a known or unknown number."""
        if type(value) is Number:
            return self._sum(value.terms)
        return str(value).replace("-", "−")

    def condition(self, truth: Operand, nested: bool = False) -> str:
        """Write a known or unknown truth value. One that is `nested` in another gets brackets where it needs them."""
        if type(truth) is not Condition:
            return "always" if truth else "never"
        match truth.meaning:
            case Comparison(relation, difference):
                return self._comparison(SIGNS[relation], difference)
            case Negation(Condition(meaning=Comparison(relation, difference))):
                return self._comparison(NEGATED_SIGNS[relation], difference)
            case Negation(negated):
                return f"not {self.condition(negated, nested=True)}"
            case Junction(word, parts):
                text = f" {word} ".join(self.condition(part, nested=True) for part in parts)
                return f"({text})" if nested else text
        return truth.text

    def _comparison(self, sign: str, difference: Number) -> str:
        if sides := self._as_remainder(difference):
            return f" {sign} ".join(sides)
        left = {monomial: weight for monomial, weight in difference.terms.items() if weight > 0}
        right = {monomial: -weight for monomial, weight in difference.terms.items() if weight < 0}
        return f"{self._sum(left)} {sign} {self._sum(right)}"

    def _as_remainder(self, difference: Number) -> tuple[str, str] | None:
        """If this is x − k·⌊x/k⌋ − r for a constant r, return "x mod k" and "r"."""
        for monomial, weight in difference.terms.items():
            definition = self.unknowns.definitions.get(monomial[0]) if len(monomial) == 1 else None
            if definition and definition.function == "floor" and weight < -1:
                divisor = -weight
                dividend = divisor * definition.arguments[0]
                remainder = dividend - divisor * definition.unknown - difference
                if type(remainder) is not Number:
                    return f"{self._bracketed(dividend)} mod {divisor}", self.number(remainder)
        return None

    def _sum(self, terms: Polynomial) -> str:
        """What is added comes before what is taken away, and in each group a constant comes last."""
        text = ""
        for monomial in sorted(terms, key=lambda monomial: (terms[monomial] < 0, monomial == CONSTANT, monomial)):
            weight = terms[monomial]
            if text:
                text += " − " if weight < 0 else " + "
            elif weight < 0:
                text = "−"
            text += self._product(monomial, -weight if weight < 0 else weight)
        return text or "0"

    def _product(self, monomial: Monomial, weight: int | Fraction) -> str:
        """Write one term, whose weight is positive."""
        factors = []
        if weight.numerator != 1 or monomial == CONSTANT:
            factors.append(str(weight.numerator))
        for name, repeats in groupby(monomial):
            power = len(list(repeats))
            exponent = str(power).translate(SUPERSCRIPTS) if power > 1 else ""
            factors.append(self._unknown(name) + exponent)
        text = "·".join(factors)
        return f"{text}/{weight.denominator}" if weight.denominator > 1 else text

    def _unknown(self, name: str) -> str:
        """Write an unknown's own name, or what defines it, or an abbreviation of that."""
        if name not in self.unknowns.definitions:
            return name
        if name not in self._written:
            text = self._definition(self.unknowns.definitions[name])
            if len(text) > LONGEST_PART:
                short = f"t{len(self.abbreviations) + 1}"
                self.abbreviations.append(f"{short} = {text}")
                text = short
            self._written[name] = text
        return self._written[name]

    def _definition(self, definition: Definition) -> str:
        match definition.function, definition.arguments:
            case "pick", [condition, then, otherwise]:
                return f"({self.number(then)} if {self.condition(condition)}, else {self.number(otherwise)})"
            case "ratio", [top, bottom]:
                return f"({self._bracketed(top)}/{self._bracketed(bottom)})"
            case "quotient", [top, bottom]:
                return f"⌊{self._bracketed(top)}/{self._bracketed(bottom)}⌋"
            case "floor", [value]:
                scale = common_denominator(terms_of(value))
                return f"⌊{self._bracketed(value * scale)}/{scale}⌋" if scale > 1 else f"⌊{self.number(value)}⌋"
        # The only other function that a gadget's code can give rise to is "greatest".
        return f"max({', '.join(map(self.number, definition.arguments))})"

    def _bracketed(self, value: Operand) -> str:
        text = self.number(value)
        return text if text.isalnum() else f"({text})"
